package pond.internal.app.validation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
  @Test
  void thePageShowsTheVerdictsOfSeparateRuns(@TempDir Path folder) throws IOException {
    new Report(folder).save("wedge", findings(Check.within("p < 3, at the wall", 0.5, 0.03)));
    new Report(folder).save("couette", findings(Check.within("profile", 0, 0.002)));

    String page = Files.readString(folder.resolve("index.html"));
    assertTrue(page.contains(">pass</span> <a href=\"#couette\">"), page);
    assertTrue(page.contains(">FAIL</span> <a href=\"#wedge\">"), page);
    assertTrue(page.contains("p &lt; 3, at the wall<td>50%"), page);
    assertEquals(
        List.of("check,value,target,verdict", "\"p < 3, at the wall\",0.5,within 3%,FAIL"),
        Files.readAllLines(folder.resolve("wedge/checks.csv")));
  }

  private static Findings findings(Check check) {
    Findings findings = new Findings();
    findings.add(check);
    return findings;
  }
}
