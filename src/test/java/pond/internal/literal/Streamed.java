package pond.internal.literal;

import java.util.List;

/** The cells after streaming, each in its own frame, and how many fell back to first order. */
record Streamed(List<Populations> cells, int fallbacks) {}
