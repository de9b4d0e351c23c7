package pond.internal.literal;

import java.util.List;
import java.util.Set;

/** The cells after streaming, each in its own frame, and which of them fell back to first order. */
record Streamed(List<Populations> cells, Set<Integer> fellBack) {}
