package pond.model;

import static pond.model.InvalidCaseException.require;
import static pond.model.InvalidCaseException.requireNotNegative;
import static pond.model.InvalidCaseException.requirePositive;

import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;

/** An ideal gas with constant specific heats. */
public final class Gas {
  private final double gamma;
  private final double gasConstant;
  private final DoubleUnaryOperator viscosity;
  private final double prandtl;
  private final OptionalDouble bulkViscosity;

  private Gas(
      double gamma,
      double gasConstant,
      DoubleUnaryOperator viscosity,
      double prandtl,
      OptionalDouble bulkViscosity) {
    this.gamma = gamma;
    this.gasConstant = gasConstant;
    this.viscosity = viscosity;
    this.prandtl = prandtl;
    this.bulkViscosity = bulkViscosity;
  }

  /**
   * An inviscid gas with this ratio of specific heats; its gas constant and Prandtl number are 1.
   */
  public static Gas ideal(double gamma) {
    require(gamma > 1 && Double.isFinite(gamma), "gas.gamma", "must exceed 1, not " + gamma);
    return new Gas(gamma, 1, new Constant(0), 1, OptionalDouble.empty());
  }

  /** This gas with another specific gas constant: {@code p = rho r T}. */
  public Gas withGasConstant(double r) {
    return new Gas(
        gamma, requirePositive(r, "gas.gas_constant"), viscosity, prandtl, bulkViscosity);
  }

  /** This gas with a constant dynamic viscosity. */
  public Gas withViscosity(double mu) {
    return withViscosity(new Constant(requireNotNegative(mu, "gas.viscosity")));
  }

  /** This gas with a dynamic viscosity that depends on temperature. */
  public Gas withViscosity(DoubleUnaryOperator ofTemperature) {
    return new Gas(gamma, gasConstant, ofTemperature, prandtl, bulkViscosity);
  }

  /** This gas with another Prandtl number. */
  public Gas withPrandtl(double pr) {
    return new Gas(
        gamma, gasConstant, viscosity, requirePositive(pr, "gas.prandtl"), bulkViscosity);
  }

  /** This gas with a constant bulk viscosity, in place of BGK's own {@code (5/3 - gamma) mu}. */
  public Gas withBulkViscosity(double zeta) {
    OptionalDouble bulk = OptionalDouble.of(requireNotNegative(zeta, "gas.bulk_viscosity"));
    return new Gas(gamma, gasConstant, viscosity, prandtl, bulk);
  }

  /** The ratio of specific heats. */
  public double gamma() {
    return gamma;
  }

  /** The specific gas constant. */
  public double gasConstant() {
    return gasConstant;
  }

  /** The dynamic viscosity at a temperature. */
  public double viscosity(double temperature) {
    return viscosity.applyAsDouble(temperature);
  }

  /** The dynamic viscosity, unless it depends on temperature. */
  public OptionalDouble constantViscosity() {
    return viscosity instanceof Constant(double mu)
        ? OptionalDouble.of(mu)
        : OptionalDouble.empty();
  }

  /** The Prandtl number. */
  public double prandtl() {
    return prandtl;
  }

  /** The bulk viscosity, unless it is BGK's own. */
  public OptionalDouble bulkViscosity() {
    return bulkViscosity;
  }

  private record Constant(double value) implements DoubleUnaryOperator {
    @Override
    public double applyAsDouble(double temperature) {
      return value;
    }
  }
}
