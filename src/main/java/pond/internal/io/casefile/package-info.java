/** Turns a TOML file and its overrides into a checked case. */
@NullMarked
package pond.internal.io.casefile;

import org.jspecify.annotations.NullMarked;
