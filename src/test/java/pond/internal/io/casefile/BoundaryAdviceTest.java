package pond.internal.io.casefile;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pond.internal.solver.Outlook;
import pond.model.Case;
import pond.model.InvalidCaseException;

/** What a user is told of boundaries and sponges that are wrong, or doubtful. */
class BoundaryAdviceTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          boundary.x_low.ux=0.5                                   | x_low: a subsonic inflow
          boundary.y_high={type='inflow', p=1, T=1}               | y_high: a subsonic inflow
          boundary.y_low={type='inlet', T=1, uy='1 + 2*t'}        | y_low: a supersonic inlet
          boundary.x_high={type='inlet', T=1, ux=0.5}             | x_high: this inlet's velocity does not point
          boundary.x_low={type='inlet', T=1, mass_flux=0.1}       | x_high: neither an inlet nor a plain outflow
          boundary.x_low={type='farfield', p=1, T=1, ux=0.5}      | x_high: a plain outflow holds no pressure
          boundary.x_low={type='reservoir', p=2, T=1}             | x_high: a plain outflow holds no pressure
          sponge=[{rate='max(0, x - 2)', rho=1, p=1}]             | sponge.1: its rate seems to be zero
          """)
  void aDoubtfulChoiceGetsAWarning(String setting, String words) {
    List<String> warnings = box(setting).warnings();
    assertTrue(warnings.stream().anyMatch(text -> text.contains(words)), warnings.toString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          boundary.x_low.ux='if(y < 0.5, 2, 0)'
          boundary.x_low.ux='if(t < 0.25, 0, 2)'
          boundary.x_low={type='farfield', p=1, T=1, ux=2}
          boundary.x_low={type='inlet', T=1, ux=0.5}; boundary.default={type='outflow', p=1}
          boundary.x_low={type='reservoir', p=2, T=1}; boundary.default={type='outflow', p=1}
          sponge=[{rate='max(0, x - 1.5)', rho=1, p=1}]
          """)
  void aSoundChoiceGetsNone(String settings) {
    assertEquals(List.of(), box(settings).warnings());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          boundary.x_low={type='reservoir', p=1}                         | needs p and T
          boundary.x_low={type='reservoir', p=1, T=1, direction=[1,0,0]} | each of the grid's 2 axes
          boundary.x_low={type='inlet', ux=1}                            | needs T
          boundary.x_low={type='inlet', T=1}                             | a velocity or a mass_flux
          boundary.x_low={type='inlet', T=1, ux=1, mass_flux=1}          | not both
          boundary.x_low={type='inlet', T=1, mass_flux=[1, 2]}           | one value
          boundary.x_high={type='outflow', relaxation=1}                 | no effect without p
          sponge=[{rho=1, p=1}]                                          | rate
          sponge=[{rate=1, rho=1}]                                       | sponge.1
          """)
  void aWrongOneIsRefused(String setting, String words) {
    Samples.assertFaults(() -> box(setting), words);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          boundary.x_high={type='reservoir', p=1, T=1, direction=[1, 0]} | boundary.x_high.direction
          boundary.x_low={type='reservoir', p=1, T=1, direction=[0, 0]}  | boundary.x_low.direction
          boundary.x_low={type='inlet', T=1, mass_flux='y - 0.5'}        | boundary.x_low.mass_flux
          boundary.x_high={type='outflow', p=1, relaxation=-1}           | boundary.x_high.relaxation
          sponge=[{rate='x - 1', rho=1, p=1}]                            | sponge.1.rate
          """)
  void aValueThatMakesNoSenseIsNamedBeforeTheRun(String setting, String key) {
    Case setup = box(setting);
    assertEquals(key, assertThrows(InvalidCaseException.class, () -> Outlook.of(setup)).key());
  }

  private static Case box(String settings) {
    return Samples.box(settings.split("; ")).setup();
  }
}
