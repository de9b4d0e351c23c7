package pond.internal.io.casefile;

import java.util.List;
import java.util.Optional;
import pond.internal.io.formula.Formula;
import pond.model.Gas;

/** Reads {@code [gas]}. */
final class GasReader {
  static final List<String> KEYS =
      List.of("gamma", "gas_constant", "viscosity", "prandtl", "bulk_viscosity");

  /** Stands in for a faulty gamma, so that the other keys can still be checked. */
  private static final Gas STAND_IN = Gas.ideal(1.4);

  private GasReader() {}

  static Gas read(Table table) {
    table.allowOnly(KEYS);
    Gas gas =
        table.change(
            STAND_IN,
            table
                .require("gamma", "give the ratio of specific heats, 1.4 for air")
                .flatMap(Setting::number),
            (_, g) -> Gas.ideal(g));
    gas = table.change(gas, table.orDefault("gas_constant", 1).number(), Gas::withGasConstant);
    Optional<Formula> viscosity = table.orDefault("viscosity", 0).formula(Formula::ofTemperature);
    gas = table.change(gas, viscosity, GasReader::withViscosity);
    gas = table.change(gas, table.orDefault("prandtl", 1).number(), Gas::withPrandtl);
    Optional<Double> bulk = table.find("bulk_viscosity").flatMap(Setting::number);
    return table.change(gas, bulk, Gas::withBulkViscosity);
  }

  private static Gas withViscosity(Gas gas, Formula viscosity) {
    return viscosity.constantValue().isPresent()
        ? gas.withViscosity(viscosity.constantValue().getAsDouble())
        : gas.withViscosity(viscosity.asFunction());
  }
}
