package pond.internal.physics;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static pond.internal.physics.Duct.GAMMA;
import static pond.internal.physics.Duct.R;
import static pond.internal.physics.Duct.finish;
import static pond.model.Variable.P;
import static pond.model.Variable.RHO;
import static pond.model.Variable.T;

import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import pond.model.Boundary;
import pond.model.Case;
import pond.model.Field;
import pond.model.Flow;
import pond.model.Scheme.Streaming;
import pond.model.Sponge;
import pond.model.State;

/**
 * In gas this cold, one step would span the run. What starts late must do what it does when it
 * starts at once, and looking ahead must leave no trace.
 */
class LateBoundaryTest {
  private static final double COLD = 1e-8;

  static Stream<Duct> ducts() {
    return Duct.all().filter(duct -> duct.streaming() == Streaming.UPWIND5);
  }

  @ParameterizedTest
  @MethodSource("ducts")
  void aReservoirThatIsRaisedChokes(Duct duct) {
    Boundary tank = Boundary.reservoir(late(COLD, 100), late(COLD / R, 1 / R));
    double flux = 100 * Math.sqrt(GAMMA) * Math.pow(2 / (GAMMA + 1), 3);
    assertEquals(flux * 0.2, gain(duct, cold(duct, tank)), 0.05 * flux * 0.2);
  }

  @ParameterizedTest
  @MethodSource("ducts")
  void aMassFluxThatStartsIsDelivered(Duct duct) {
    Boundary pump = Boundary.inlet(State.empty().with(T, 1 / R)).with("mass_flux", late(0, 2));
    assertEquals(2 * 0.2, gain(duct, cold(duct, pump)), 0.02);
  }

  /** The shock is strong, and runs at the square root of (gamma + 1) p / 2 rho. */
  @ParameterizedTest
  @MethodSource("ducts")
  void aBackPressureThatRisesDrivesAShock(Duct duct) {
    Flow flow = finish(cold(duct, Boundary.outflow(late(COLD, 1))), 1.3);
    double[] p = duct.profile(flow, P);
    double depth = Arrays.stream(p).filter(value -> value > 0.5).count() / (double) p.length;
    assertEquals(Math.sqrt(1.2) * 0.5, depth, 0.03);
    assertEquals(1, duct.at(flow, P, 0.25), 0.05);
  }

  /** It holds a supersonic stream, which then flows out of it. */
  @ParameterizedTest
  @MethodSource("ducts")
  void aSpongeThatStartsDrivesTheGas(Duct duct) {
    Field shape = duct.field(s -> s < 0.25 ? 1 : 0);
    Field rate = (x, y, z, t) -> t < 0.8 ? 0 : 1e6 * shape.at(x, y, z, t);
    Sponge sponge = new Sponge(rate, duct.gas(0.1, 0.1 / R, 2));
    assertEquals(2 * 0.2, gain(duct, cold(duct, Boundary.outflow()).sponge(sponge)), 0.03);
  }

  /** Only fields that are not declared steady are sampled ahead. */
  @ParameterizedTest
  @MethodSource("pond.internal.physics.Duct#all")
  void lookingAheadLeavesMemoriesAndGhostsAlone(Duct duct) {
    State start = duct.pulse(-0.3, s -> 0.05 * Math.sin(9 * s));
    Flow[] flows = new Flow[2];
    for (int n = 0; n < 2; n++) {
      Field one = n == 0 ? Field.constant(1) : (_, _, _, t) -> t > 1 ? 5 : 1;
      Boundary far = Boundary.farfield(duct.pulse(-0.3, _ -> 0).with(P, one));
      flows[n] = finish(duct.between(Boundary.outflow(one), far, 12, start), 0.99);
    }
    assertArrayEquals(flows[0].values(P), flows[1].values(P));
  }

  private static Field late(double before, double after) {
    return (_, _, _, t) -> t < 0.8 ? before : after;
  }

  private static Case.Builder cold(Duct duct, Boundary side) {
    return duct.between(side, Boundary.slip(), 80, duct.gas(COLD, COLD / R, 0));
  }

  private static double gain(Duct duct, Case.Builder setup) {
    return duct.mean(finish(setup, 1), RHO) - 1;
  }
}
