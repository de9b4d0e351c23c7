package pond.internal.simd.algebra;

import java.util.Objects;

/**
 * A row of cells that a program reads or writes.
 *
 * @param position its place among the program's arguments
 */
public record Argument(Program program, String name, RowLayout layout, int position) {
  public Expr load(String quantity) {
    return load(layout.slot(quantity));
  }

  public Expr load(int slot) {
    return program.load(address(slot));
  }

  public void store(String quantity, Expr value) {
    store(layout.slot(quantity), value);
  }

  public void store(int slot, Expr value) {
    program.store(address(slot), value);
  }

  private Address address(int slot) {
    return new Address(position, Objects.checkIndex(slot, layout.size()));
  }
}
