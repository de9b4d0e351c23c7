package pond.internal.io.output;

import static pond.internal.io.output.VtkFile.attribute;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import pond.internal.io.output.VtkFile.DataArray;
import pond.model.Grid;
import pond.model.SurfaceElement;
import pond.model.Vector3;

/** Writes the elements of a surface, as a table or for ParaView. */
public final class SurfaceWriter {
  private record Column(String name, ToDoubleFunction<SurfaceElement> value) {}

  private final Grid grid;

  /** Under the names that ParaView shows: single columns, and the components of vectors. */
  private final Map<String, List<Column>> arrays = new LinkedHashMap<>();

  /** For the surfaces of a grid. */
  public SurfaceWriter(Grid grid, Optional<Reference> reference) {
    this.grid = grid;
    addVector("point", "", SurfaceElement::point);
    addVector("normal", "n", SurfaceElement::normal);
    add("area", SurfaceElement::area);
    add("p", SurfaceElement::pressure);
    add("T", SurfaceElement::temperature);
    addVector("shear", "shear_", SurfaceElement::shear);
    add("heat_flux", SurfaceElement::heatFlux);
    reference.ifPresent(
        stream -> {
          add("cp", stream::cp);
          add("cf", stream::cf);
        });
  }

  /** Writes a line for each element. */
  public void writeCsv(List<SurfaceElement> elements, OutputStream out) throws IOException {
    List<Column> columns = arrays.values().stream().flatMap(List::stream).toList();
    writeLine(columns.stream().map(Column::name), out);
    for (SurfaceElement element : elements) {
      writeLine(
          columns.stream().map(column -> Double.toString(column.value().applyAsDouble(element))),
          out);
    }
  }

  /** Writes a cell of VTK's poly data for each element: a line or polygon, or else a point. */
  void writeVtk(List<SurfaceElement> elements, double time, OutputStream out) throws IOException {
    boolean hasCorners = elements.stream().noneMatch(element -> element.corners().isEmpty());
    String kind = !hasCorners ? "Verts" : grid.dimensions() == 3 ? "Polys" : "Lines";
    List<Vector3> points = new ArrayList<>();
    LongStream.Builder ends = LongStream.builder();
    for (SurfaceElement element : elements) {
      points.addAll(hasCorners ? element.corners() : List.of(element.point()));
      ends.add(points.size());
    }
    VtkFile file =
        new VtkFile(
            "PolyData",
            "",
            attribute("NumberOfPoints", points.size())
                + attribute("NumberOf" + kind, elements.size()),
            time);
    file.addSection(
        "CellData",
        attribute("Scalars", "p") + attribute("Normals", "normal"),
        arrays.entrySet().stream()
            .map(array -> cellData(array.getKey(), array.getValue(), elements))
            .toList());
    double[] coordinates =
        points.stream().flatMapToDouble(p -> DoubleStream.of(p.x(), p.y(), p.z())).toArray();
    file.addSection(
        "Points",
        "",
        List.of(
            new DataArray(
                "points",
                VtkFile.ValueType.DOUBLE,
                3,
                points.size(),
                data -> data.writeDoubles(coordinates))));
    file.addSection(
        kind,
        "",
        List.of(
            indices("connectivity", LongStream.range(0, points.size()).toArray()),
            indices("offsets", ends.build().toArray())));
    file.writeTo(out);
  }

  private static DataArray cellData(
      String name, List<Column> columns, List<SurfaceElement> elements) {
    double[] tuple = new double[columns.size() == 1 ? 1 : 3];
    VtkFile.Values values =
        data -> {
          for (SurfaceElement element : elements) {
            Arrays.setAll(
                tuple, n -> n < columns.size() ? columns.get(n).value().applyAsDouble(element) : 0);
            data.writeDoubles(tuple);
          }
        };
    return new DataArray(name, VtkFile.ValueType.DOUBLE, tuple.length, elements.size(), values);
  }

  private static DataArray indices(String name, long[] indices) {
    VtkFile.Values values =
        data -> {
          for (long index : indices) {
            data.writeLong(index);
          }
        };
    return new DataArray(name, VtkFile.ValueType.LONG, 1, indices.length, values);
  }

  private static void writeLine(Stream<String> cells, OutputStream out) throws IOException {
    out.write(cells.collect(Collectors.joining(",", "", "\n")).getBytes(StandardCharsets.US_ASCII));
  }

  private void add(String name, ToDoubleFunction<SurfaceElement> value) {
    arrays.put(name, List.of(new Column(name, value)));
  }

  private void addVector(String name, String prefix, Function<SurfaceElement, Vector3> value) {
    arrays.put(
        name,
        IntStream.range(0, Names.velocityComponents(grid))
            .mapToObj(
                axis ->
                    new Column(
                        prefix + Names.axis(axis), element -> value.apply(element).along(axis)))
            .toList());
  }
}
