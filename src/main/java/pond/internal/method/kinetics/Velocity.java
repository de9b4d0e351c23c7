package pond.internal.method.kinetics;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import pond.internal.simd.algebra.Expr;

/** A vector in velocity space: a velocity, a momentum, an acceleration or a direction. */
public record Velocity(List<Expr> components) {
  public static Velocity of(int dimensions, IntFunction<Expr> component) {
    List<Expr> components = new ArrayList<>();
    for (int axis = 0; axis < dimensions; axis++) {
      components.add(component.apply(axis));
    }
    return new Velocity(components);
  }

  public int dimensions() {
    return components.size();
  }

  public Expr along(int axis) {
    return components.get(axis);
  }

  public Velocity plus(Velocity other) {
    return of(dimensions(), axis -> along(axis).plus(other.along(axis)));
  }

  public Velocity minus(Velocity other) {
    return of(dimensions(), axis -> along(axis).minus(other.along(axis)));
  }

  public Velocity times(Expr factor) {
    return of(dimensions(), axis -> along(axis).times(factor));
  }

  public Expr dot(Velocity other) {
    Expr sum = Expr.ZERO;
    for (int axis = 0; axis < dimensions(); axis++) {
      sum = sum.plusProduct(along(axis), other.along(axis));
    }
    return sum;
  }
}
