/** Internal. Text as people type and save it: encodings and misspellings. */
@NullMarked
package pond.internal.io.text;

import org.jspecify.annotations.NullMarked;
