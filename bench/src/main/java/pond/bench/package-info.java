/** JMH benchmarks of each kernel and of the whole step. Run them with {@code bench/jmh}. */
@NullMarked
package pond.bench;

import org.jspecify.annotations.NullMarked;
