package pond.internal.app.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnitsTest {
  @ParameterizedTest
  @CsvSource({
    "0, 0",
    "0.07, 0.07",
    "79.996, 80",
    "4000, 4000",
    "1.23456e-7, 1.235e-07",
    "2e9, 2e+09"
  })
  void numbers(double value, String text) {
    assertEquals(text, Units.number(value));
  }

  @ParameterizedTest
  @CsvSource({
    "0, 0 B",
    "1500, 1.5 kB",
    "999600, 1 MB",
    "150000000000, 150 GB",
    "9223372036854775807, 9.22 EB"
  })
  void bytes(long value, String text) {
    assertEquals(text, Units.bytes(value));
  }

  @ParameterizedTest
  @CsvSource({"0.2, 0 s", "59.7, 1 min 0 s", "3725, 1 h 2 min", "612000, 7 d 2 h"})
  void durations(double seconds, String text) {
    assertEquals(text, Units.duration(seconds));
  }
}
