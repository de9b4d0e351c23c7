/** The command line: arguments in, messages and an exit code out. */
@NullMarked
package pond.internal.app.cli;

import org.jspecify.annotations.NullMarked;
