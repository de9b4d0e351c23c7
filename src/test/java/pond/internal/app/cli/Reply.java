package pond.internal.app.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

/** What a command printed, and its exit code. */
record Reply(int code, String out, String err) {
  /** Asserts the exit code, and that no stack trace was shown. */
  Reply exits(int expected) {
    assertEquals(expected, code, err);
    assertFalse(err.contains("\tat "), err);
    return this;
  }

  Reply prints(String... parts) {
    return contains(out, parts);
  }

  Reply says(String... parts) {
    return contains(err, parts);
  }

  Reply isSilent() {
    assertEquals("", out + err);
    return this;
  }

  private Reply contains(String text, String... parts) {
    for (String part : parts) {
      assertTrue(text.contains(part), "no '" + part + "' in:\n" + text);
    }
    return this;
  }
}
