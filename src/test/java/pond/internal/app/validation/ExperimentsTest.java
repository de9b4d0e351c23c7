package pond.internal.app.validation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ExperimentsTest {
  static Stream<String> untimed() {
    return Validation.names().stream().filter(name -> !name.equals("cost"));
  }

  @ParameterizedTest
  @MethodSource("untimed")
  void aSmallVersionMeetsItsTargets(String name) {
    Findings findings = Validation.run(name, Size.SMALL, 2);
    assertEquals(List.of(), findings.failures());
    assertTrue(findings.judged() > 0);
    assertFalse(findings.figures().isEmpty());
    assertFalse(findings.tables().isEmpty());
  }

  @Test
  void aDivergedFlowIsAFailedCheck() {
    Experiment reckless =
        new Experiment() {
          @Override
          public String name() {
            return "reckless";
          }

          @Override
          public String title() {
            return "The bare Lagrange scheme at a vacuum";
          }

          @Override
          public void run(Lab lab, Findings findings) {
            String[] bare = Variant.PAPER.overrides("scheme.safety_net=false");
            lab.each(List.of("leblanc"), (bench, name) -> bench.finish(Lab.builtIn(name, bare)));
          }
        };
    List<Check> failures = Validation.run(reckless, new Lab(Size.SMALL, 1)).failures();
    assertEquals(1, failures.size());
    assertTrue(failures.getFirst().subject().contains("in cell"), failures.toString());
  }
}
