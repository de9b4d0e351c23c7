package pond.internal.simd.kernel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pond.internal.simd.algebra.Argument;
import pond.internal.simd.algebra.Expr;
import pond.internal.simd.algebra.Program;
import pond.internal.simd.algebra.RowLayout;

/** No kernel can be given rows that it would misread, or reach outside. */
class BoundKernelTest {
  private static final RowLayout IN = new RowLayout("inputs", List.of("a", "b"));
  private static final RowLayout OUT = new RowLayout("outputs", List.of("sum"), true);

  private final Kernel kernel = new Kernel(BoundKernelTest::sum);
  private final KernelContext context =
      new KernelContext(KernelProvider.fastest(), new double[] {3});

  @Test
  void aWrongNameOrLayoutIsRefusedWhenBound() {
    Row in = Row.of(IN);
    Row out = Row.of(OUT);
    assertRefused("takes [in, out], not [in]", Map.of("in", in));
    assertRefused("not [in, more, out]", Map.of("in", in, "out", out, "more", in));
    assertRefused("row of inputs as in, not one of outputs", Map.of("in", out, "out", out));
  }

  @Test
  void cellsBeyondARowAreRefused() {
    Row out = Row.movable(OUT);
    BoundKernel shifted = context.bind(kernel, Map.of("in", Row.of(IN).shifted(40), "out", out));
    assertThrows(IndexOutOfBoundsException.class, () -> shifted.run(Row.CAPACITY));
    out.moveTo(new double[20], 5, 20);
    assertThrows(IndexOutOfBoundsException.class, () -> shifted.run(16));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 7, 8, 9, 23})
  void aRowOfTheMeshIsWrittenNoFurtherThanAsked(int count) {
    Row in = Row.of(IN);
    Arrays.fill(in.values(), 1);
    double[] mesh = new double[40];
    Row out = Row.movable(OUT);
    out.moveTo(mesh, 2, mesh.length);
    context.bind(kernel, Map.of("in", in, "out", out)).run(count);
    assertArrayEquals(
        IntStream.range(0, 40).mapToDouble(n -> n >= 2 && n < 2 + count ? 4 : 0).toArray(), mesh);
  }

  @Test
  void theListingShowsLiveArithmeticAlone() {
    Listing listing = new Listing(kernel);
    assertEquals(new Listing.Counts(1, 1, 2, 0, 2, 1), listing.counts());
    assertTrue(
        listing.lines().containsAll(List.of("  t1 = fma(factor, in.b, in.a)", "  out.sum = t1")),
        listing.lines().toString());
  }

  private void assertRefused(String reason, Map<String, Row> rows) {
    String message =
        assertThrows(IllegalArgumentException.class, () -> context.bind(kernel, rows)).getMessage();
    assertTrue(message.contains(reason), message);
  }

  private static Program sum() {
    Program program = new Program("Sum");
    Argument in = program.argument("in", IN);
    Expr _ = in.load("a").over(in.load("b"));
    program
        .argument("out", OUT)
        .store("sum", in.load("a").plusProduct(program.parameter(0, "factor"), in.load("b")));
    return program;
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 7, 8, 9, 23})
  void aKernelThatWorksInPlaceDoesEachCellOnce(int count) {
    Program program = new Program("Triple");
    Argument values = program.argument("out", OUT);
    values.store("sum", values.load("sum").times(3));
    double[] mesh = new double[40];
    Arrays.fill(mesh, 1);
    Row out = Row.movable(OUT);
    out.moveTo(mesh, 2, mesh.length);
    context.bind(new Kernel(() -> program), Map.of("out", out)).run(count);
    assertArrayEquals(
        IntStream.range(0, 40).mapToDouble(n -> n >= 2 && n < 2 + count ? 3 : 1).toArray(), mesh);
  }

  @Test
  void aProgramThatReadsWhatItHasStoredOverIsRefused() {
    Program program = new Program("Overwriting");
    Argument row = program.argument("in", IN);
    Expr a = row.load("a");
    row.store("a", a.times(3));
    row.store("b", a.squared());
    BoundKernel bound = context.bind(new Kernel(() -> program), Map.of("in", Row.of(IN)));
    assertThrows(IllegalStateException.class, () -> bound.run(8));
  }

  @Test
  void rowsInOneArrayKeepToTheirOwnCells() {
    List<Row> rows = Row.together(List.of(IN, IN));
    Row out = Row.of(OUT);
    for (int n = 0; n < rows.size(); n++) {
      rows.get(n).set(0, 5, 1 + n);
      context.bind(kernel, Map.of("in", rows.get(n).shifted(2), "out", out)).run(8);
      assertEquals(1 + n, out.get(0, 3));
    }
    BoundKernel shifted =
        context.bind(kernel, Map.of("in", rows.getFirst().shifted(40), "out", out));
    assertThrows(IndexOutOfBoundsException.class, () -> shifted.run(Row.CAPACITY));
  }

  @Test
  void aBranchTakesTheGeneralKernelForJustTheRunsWithAFlag() {
    Row flags = Row.of(IN);
    flags.set(1, 17, 1e-300);
    flags.set(1, 66, 1);
    Row ones = Row.of(IN);
    Arrays.fill(ones.values(), 1);
    Row out = Row.of(OUT);
    Arrays.fill(out.values(), -1);
    Branch branch =
        new Branch(
            flags,
            1,
            context.bind(kernel, Map.of("in", Row.of(IN), "out", out)),
            context.bind(kernel, Map.of("in", ones, "out", out)));
    IntStream.range(0, 5000).forEach(_ -> branch.run(67));
    for (int n = 0; n < 67; n++) {
      assertEquals(n / 16 == 1 || n / 16 == 4 ? 4 : 0, out.get(0, n), "cell " + n);
    }
  }
}
