/** What users start: the command line, the run loop, validation and benchmarks. */
@NullMarked
package pond.internal.app;

import org.jspecify.annotations.NullMarked;
