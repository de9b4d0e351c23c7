/** Text as people type and save it: encodings, misspellings and paths. */
@NullMarked
package pond.internal.io.text;

import org.jspecify.annotations.NullMarked;
