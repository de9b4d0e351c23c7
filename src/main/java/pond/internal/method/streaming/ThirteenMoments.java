package pond.internal.method.streaming;

import java.util.List;
import pond.internal.method.kinetics.Cell;
import pond.internal.method.kinetics.Distributions;
import pond.internal.method.kinetics.Index;
import pond.internal.method.kinetics.Kinetics;
import pond.internal.method.kinetics.Moments;
import pond.internal.method.kinetics.Velocity;
import pond.internal.simd.algebra.Expr;

/**
 * Changes of frame for the moments that upwind5 carries: the totals, the pressure tensor and the
 * heat flux. They are those of {@link Kinetics} for the total split, in half the operations.
 */
record ThirteenMoments(Kinetics kinetics) {
  /** The pressure tensor of a cell's raw moments. */
  Moments pressureTensor(Cell totals, Distributions raw) {
    Velocity back = totals.velocity().times(Expr.of(-1));
    return symmetric(
        (a, b) -> raw.f().at(a, b).plusProduct(totals.momentum().along(a), back.along(b)));
  }

  /** Their flux of energy, less what the gas carries along. */
  Velocity relativeEnergyFlux(Cell totals, Distributions raw) {
    Velocity back = totals.velocity().times(Expr.of(-1));
    return Velocity.of(
        kinetics.dimensions(), a -> raw.g().at(a).plusProduct(back.along(a), totals.energy()));
  }

  /** That less the work of the pressure tensor. */
  Velocity heatFlux(Cell totals, Distributions raw) {
    return plusWork(
        relativeEnergyFlux(totals, raw),
        pressureTensor(totals, raw),
        totals.velocity().times(Expr.of(-1)));
  }

  /** As {@link Kinetics#cell}, given the totals. */
  Cell cell(Cell totals, Distributions raw) {
    Moments tensor = pressureTensor(totals, raw);
    Expr pressure = kinetics.pressure(totals);
    Velocity heat = heatFlux(totals, raw);
    Moments stress = symmetric((a, b) -> tensor.at(a, b).minus(a == b ? pressure : Expr.ZERO));
    return new Cell(
        totals.density(),
        totals.momentum(),
        totals.energy(),
        new Distributions(stress, withVector(none(), heat)),
        totals.source());
  }

  /** As {@link Kinetics#raw}. */
  Distributions raw(Cell cell, Distributions inOwnFrame) {
    Velocity u = cell.velocity();
    Expr pressure = kinetics.pressure(cell);
    Moments tensor =
        symmetric((a, b) -> inOwnFrame.f().at(a, b).plus(a == b ? pressure : Expr.ZERO));
    Moments second =
        symmetric((a, b) -> tensor.at(a, b).plusProduct(cell.momentum().along(a), u.along(b)));
    Velocity carried =
        Velocity.of(
            kinetics.dimensions(),
            a -> inOwnFrame.g().at(a).plusProduct(u.along(a), cell.energy()));
    return new Distributions(
        withVector(second.with(Index.ZERO, cell.density()), cell.momentum()),
        withVector(none().with(Index.ZERO, cell.energy()), plusWork(carried, tensor, u)));
  }

  /** Second moments, from their entries with {@code a <= b}. */
  Moments symmetric(Entry entry) {
    Moments tensor = none();
    for (int a = 0; a < kinetics.dimensions(); a++) {
      for (int b = a; b < kinetics.dimensions(); b++) {
        tensor = tensor.with(Index.of(a, b), entry.at(a, b));
      }
    }
    return tensor;
  }

  interface Entry {
    Expr at(int a, int b);
  }

  private static Velocity plusWork(Velocity flux, Moments tensor, Velocity u) {
    return Velocity.of(
        flux.dimensions(),
        a -> {
          Expr sum = flux.along(a);
          for (int b = 0; b < flux.dimensions(); b++) {
            sum = sum.plusProduct(tensor.at(a, b), u.along(b));
          }
          return sum;
        });
  }

  private static Moments withVector(Moments moments, Velocity first) {
    Moments all = moments;
    for (int a = 0; a < first.dimensions(); a++) {
      all = all.with(Index.of(a), first.along(a));
    }
    return all;
  }

  private static Moments none() {
    return Moments.of(List.of(), _ -> Expr.ZERO);
  }
}
