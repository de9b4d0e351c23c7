package pond.internal.io.casefile;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import pond.internal.io.text.Spelling;

/** The words of other solvers and of textbooks, for which the nearest spelling would mislead. */
final class ForeignWords {
  /** Advice for some words, which applies where {@code beside} is among the valid names. */
  private record Entry(String beside, List<String> words, String advice) {
    Entry(String beside, String words, String advice) {
      this(beside, List.of(words.split(" ", -1)), advice);
    }
  }

  private static final String TOTALS =
      "p0 pt ptot ptotal pstag totalpressure stagnationpressure t0 tt ttot ttotal tstag"
          + " totaltemperature stagnationtemperature po to p01 t01 totalp totalt";
  private static final String TOTALS_ADVICE =
      "a side of type \"reservoir\" takes the total pressure and temperature, as p and T;"
          + " everywhere else p and T are static";

  private static final List<Entry> TYPES =
      List.of(
          new Entry(
              "wall",
              "noslip nonslip noslipwall nonslipwall wallnoslip viscous viscouswall adiabatic"
                  + " adiabaticwall noslipadiabatic heatflux bounceback stick sticky",
              "a no-slip wall is \"wall\", which is adiabatic unless it has a T"),
          new Entry(
              "wall",
              "isothermal isothermalwall noslipisothermal",
              "write \"wall\", and give its temperature as T"),
          new Entry(
              "wall",
              "solid solidwall rigid closed",
              "write \"wall\" if the gas sticks to it, or \"slip\" if it slides"),
          new Entry(
              "slip",
              "symmetry symmetric symmetryplane sym symm mirror reflective reflecting reflect"
                  + " reflection reflectivewall reflectingwall specular freeslip freeslipwall"
                  + " slipwall wallslip euler eulerwall inviscid inviscidwall nopenetration axis",
              "a symmetry plane or a reflecting, inviscid wall is \"slip\""),
          new Entry(
              "outflow",
              "movingwall movingwallvelocity slidingwall lid",
              "write \"wall\", and give its velocity as ux, uy or uz"),
          new Entry(
              "outflow",
              "transmissive transmitting zerogradient neumann extrapolate extrapolation foextrap"
                  + " outlet exit supersonicoutlet supersonicoutflow",
              "a side with no gradient across it is \"outflow\"; give it p to hold a pressure"),
          new Entry(
              "outflow",
              "pressure pressureoutlet pressureoutflow backpressure fixedpressure staticpressure"
                  + " subsonicoutlet subsonicoutflow wavetransmissive",
              "write { type = \"outflow\", p = ... } with the static pressure outside"),
          new Entry(
              "outflow",
              "freestream far pressurefarfield freestreampressure freestreamvelocity riemann"
                  + " characteristic nonreflecting nonreflective noreflection nrbc nscbc absorbing"
                  + " open ambient inletoutlet",
              "a free stream that lets waves leave is \"farfield\", with the keys of \"inflow\""),
          new Entry(
              "outflow",
              "pressureinlet pressureinflow totalpressure totalconditions totalinlet total"
                  + " stagnation stagnationinlet plenum tank",
              "gas enters from a \"reservoir\", whose p and T are the total values"),
          new Entry(
              "outflow",
              "velocity velocityinlet massflow massflowinlet massflowrate massflux subsonicinlet"
                  + " subsonicinflow flowrateinletvelocity",
              "a subsonic \"inlet\" takes T, and a velocity or mass_flux"),
          new Entry(
              "outflow",
              "dirichlet fixed fixedvalue prescribed supersonicinlet supersonicinflow",
              "a side that holds a whole state is \"inflow\""),
          new Entry("periodic", "cyclic wrap wraparound", "write \"periodic\", on both ends"),
          new Entry(
              "outflow", "empty", "leave the axis out of the grid, which then has no such side"));

  private static final List<Entry> KEYS =
      List.of(
          new Entry("p", TOTALS, TOTALS_ADVICE),
          new Entry("where", TOTALS, TOTALS_ADVICE),
          new Entry(
              "where",
              "massflow massflowrate mdot flowrate massflux",
              "a side of type \"inlet\" takes mass_flux, the mass flow per unit area"),
          new Entry(
              "where",
              "pinf tinf rhoinf uinf freestream",
              "a side of type \"farfield\" takes the free stream as rho, p, T, ux, uy and uz"),
          new Entry(
              "where",
              "pb pback backpressure pout pexit",
              "a side of type \"outflow\" takes the back pressure as p"),
          new Entry(
              "p",
              "gaugepressure pgauge pg prgh",
              "p is the absolute pressure, so add the ambient pressure"),
          new Entry(
              "ux",
              "m ma mach machnumber",
              "give the velocity as ux, uy and uz: the Mach number times sqrt(gamma*p/rho)"),
          new Entry(
              "ux",
              "rhou rhov rhow rhoux rhouy rhouz mx my mz momentum momx momy momz",
              "give the velocity as ux, uy and uz: the momentum divided by rho"),
          new Entry(
              "rho",
              "e rhoe energy totalenergy internalenergy",
              "give p or T in its place; p is (gamma - 1) times the internal energy per volume"),
          new Entry(
              "viscosity",
              "nu kinematicviscosity",
              "viscosity is the dynamic one, so give it the kinematic one times the density"),
          new Entry(
              "viscosity",
              "re reynolds reynoldsnumber",
              "give viscosity, as density * speed * length / Re"),
          new Entry(
              "prandtl",
              "conductivity thermalconductivity",
              "give prandtl, as cp * viscosity / conductivity"),
          new Entry(
              "gas_constant",
              "cp cv molarmass molweight molecularweight",
              "give gamma = cp/cv, and gas_constant = cp - cv, which is per unit mass"),
          new Entry(
              "rotate",
              "alpha aoa angle angleofattack incidence",
              "rotate turns anticlockwise, so in a stream along x it is minus the angle of attack"),
          new Entry(
              "stl",
              "file path mesh geometry airfoil aerofoil outline csv",
              "name an outline's file as points, or in 3-D a surface's as stl"),
          new Entry("scale", "unit units", "give scale, as in 0.001 from millimetres to metres"));

  private ForeignWords() {}

  /** Advice for an unknown type of side or obstacle, also if the foreign word is misspelt. */
  static Optional<String> type(String word, List<String> names) {
    List<String> candidates = new ArrayList<>(names);
    TYPES.forEach(entry -> candidates.addAll(entry.words()));
    // A short word within a long one, such as "far" or "sym", is no sign of a slip.
    int length = plain(word).length();
    candidates.removeIf(c -> !names.contains(c) && Math.abs(c.length() - length) > 2);
    return Spelling.nearest(plain(word), candidates).flatMap(match -> find(TYPES, match, names));
  }

  /** Advice for an unknown key whose quantity is not quite that of any known one. */
  static Optional<String> key(String word, List<String> known) {
    boolean misspelt = known.stream().anyMatch(name -> plain(name).equals(plain(word)));
    return misspelt ? Optional.empty() : find(KEYS, plain(word), known);
  }

  private static Optional<String> find(List<Entry> entries, String word, List<String> valid) {
    return entries.stream()
        .filter(entry -> valid.contains(entry.beside()) && entry.words().contains(word))
        .map(Entry::advice)
        .findFirst();
  }

  private static String plain(String word) {
    return word.toLowerCase(Locale.ROOT).replaceAll("[-_\\s]", "");
  }
}
