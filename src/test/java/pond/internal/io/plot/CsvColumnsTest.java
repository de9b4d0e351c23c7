package pond.internal.io.plot;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CsvColumnsTest {
  @TempDir Path folder;

  @Test
  void namesAreUnquotedAndOnlyWholeLinesOfNumbersCount() throws IOException {
    CsvColumns table = read("time,\"a, \"\"b\"\"_p\",'=c_p\n0,1,NaN\nmy,own,note\n1,2,3\n2,4");
    assertEquals(List.of("time", "a, \"b\"_p", "=c_p"), table.names());
    assertArrayEquals(new double[] {Double.NaN, 3}, table.column("=c_p"));
  }

  @ParameterizedTest
  @ValueSource(ints = {3999, 4000, 7999, 8000, 20_002})
  void longFileIsThinnedEvenlyAndKeepsItsEnds(int lines) throws IOException {
    String text = IntStream.range(0, lines).mapToObj(n -> n + "\n").collect(Collectors.joining());
    double[] steps = read("step\n" + text).column("step");
    assertTrue(steps.length >= 2000 && steps.length <= 4000, steps.length + " lines");
    for (int n = 0; n < steps.length - 1; n++) {
      assertEquals(n * steps[1], steps[n]);
    }
    assertEquals(lines - 1, steps[steps.length - 1]);
  }

  private CsvColumns read(String text) throws IOException {
    return new CsvColumns(Files.writeString(folder.resolve("table.csv"), text));
  }
}
