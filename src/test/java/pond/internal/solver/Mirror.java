package pond.internal.solver;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import pond.model.Boundary;
import pond.model.Case;
import pond.model.Field;
import pond.model.Grid;
import pond.model.Obstacle;
import pond.model.Region;
import pond.model.Side;
import pond.model.Sponge;
import pond.model.State;
import pond.model.Variable;

/** Reflects a case, whose grid lies around the origin, across one axis. */
record Mirror(int axis) {
  Case of(Case setup) {
    return builder(setup).build();
  }

  Case.Builder builder(Case setup) {
    Case.Builder image =
        Case.builder(setup.grid(), setup.gas())
            .scheme(setup.scheme())
            .initial(state(setup.initial()))
            .cfl(setup.cfl())
            .endTime(setup.endTime());
    for (int a = 0; a < 3; a++) {
      Optional<Field> force = setup.acceleration(a);
      if (force.isPresent()) {
        image.acceleration(a, field(force.get(), sign(a)));
      }
    }
    for (Side side : Side.values()) {
      if (side.axis() < setup.grid().dimensions()) {
        image.boundary(
            Side.of(side.axis(), side.isHigh() != (side.axis() == axis)),
            setup.boundary(side).stream().map(this::boundary).toArray(Boundary[]::new));
      }
    }
    setup.obstacles().forEach(body -> image.obstacle(obstacle(body)));
    for (Sponge sponge : setup.sponges()) {
      image.sponge(new Sponge(field(sponge.rate(), 1), state(sponge.state())));
    }
    return image;
  }

  /** The number of a cell's image. */
  int cell(Grid grid, int cell) {
    int stride = axis == 0 ? 1 : axis == 1 ? grid.cells(0) : grid.cells(0) * grid.cells(1);
    return cell + (grid.cells(axis) - 1 - 2 * (cell / stride % grid.cells(axis))) * stride;
  }

  int sign(int component) {
    return component == axis ? -1 : 1;
  }

  private Boundary boundary(Boundary patch) {
    Boundary whole = Boundary.of(patch.type(), state(patch.state()));
    for (String key : patch.type().keys()) {
      List<Field> given = patch.setting(key);
      Field[] mirrored = new Field[given.size()];
      Arrays.setAll(mirrored, n -> field(given.get(n), key.equals("direction") ? sign(n) : 1));
      whole = given.isEmpty() ? whole : whole.with(key, mirrored);
    }
    Boundary image = whole;
    return patch.region().map(where -> image.where(region(where))).orElse(image);
  }

  private Obstacle obstacle(Obstacle body) {
    Region inside = region(body.inside());
    Obstacle image =
        body.isSlip() ? Obstacle.slip(body.name(), inside) : Obstacle.wall(body.name(), inside);
    return body.temperature().isPresent()
        ? image.withTemperature(body.temperature().getAsDouble())
        : image;
  }

  private State state(State state) {
    State image = State.empty();
    for (Variable variable : Variable.values()) {
      Optional<Field> given = state.given(variable);
      if (given.isPresent()) {
        int sign = variable == Variable.velocity(axis) ? -1 : 1;
        image = image.with(variable, field(given.get(), sign));
      }
    }
    return image;
  }

  private Field field(Field field, int sign) {
    Field image = (x, y, z, t) -> sign * field.at(sign(0) * x, sign(1) * y, sign(2) * z, t);
    return field.isSteady() ? Field.steady(image) : image;
  }

  private Region region(Region region) {
    return (x, y, z) -> region.contains(sign(0) * x, sign(1) * y, sign(2) * z);
  }
}
