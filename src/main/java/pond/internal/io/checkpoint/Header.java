package pond.internal.io.checkpoint;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import pond.internal.io.output.BinaryOutput;
import pond.internal.mesh.Box;
import pond.internal.solver.Clock;
import pond.internal.solver.StateArray;

/**
 * All of a checkpoint but its cells. docs/checkpoints.md gives the layout.
 *
 * @param arrays how many state arrays there are
 * @param layout those arrays; empty in format 1, which does not describe them
 */
record Header(
    Clock clock,
    int arrays,
    List<StateArray> layout,
    Progress progress,
    Map<String, String> identity) {

  byte[] encode() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    BinaryOutput out = new BinaryOutput(bytes);
    out.writeDoubles(clock.time());
    out.writeLong(clock.steps());
    out.writeDoubles(clock.lastStep());
    out.writeLong(clock.fallbackCells());
    out.writeInt(arrays);
    out.writeDoubles(progress.seconds());
    out.writeInt(progress.snapshotTimes().size());
    for (double time : progress.snapshotTimes()) {
      out.writeDoubles(time);
    }
    for (StateArray array : layout) {
      writeName(bytes, array.name());
      for (int axis = 0; axis < 3; axis++) {
        out.writeInt(array.cells().from(axis));
        out.writeInt(array.cells().to(axis));
      }
    }
    out.writeInt(progress.numbers().size());
    for (Map.Entry<String, Double> number : new TreeMap<>(progress.numbers()).entrySet()) {
      writeName(bytes, number.getKey());
      out.writeDoubles(number.getValue());
    }
    for (Map.Entry<String, String> setting : identity.entrySet()) {
      bytes.write((setting.getKey() + "=" + setting.getValue() + "\n").getBytes(UTF_8));
    }
    return bytes.toByteArray();
  }

  static Header decode(byte[] bytes, int format) throws CheckpointException {
    ByteBuffer in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    try {
      Clock clock = new Clock(amount(in), count(in.getLong()), amount(in), count(in.getLong()));
      int arrays = in.getInt();
      double seconds = amount(in);
      List<Double> times = new ArrayList<>();
      for (long left = count(in.getInt()); left > 0; left--) {
        times.add(amount(in));
      }
      List<StateArray> layout = new ArrayList<>();
      Map<String, Double> numbers = new TreeMap<>();
      if (format > 1) {
        for (long left = count(arrays); left > 0; left--) {
          String name = readName(in);
          Box cells =
              new Box(in.getInt(), in.getInt(), in.getInt(), in.getInt(), in.getInt(), in.getInt());
          layout.add(new StateArray(name, cells, true));
        }
        for (long left = count(in.getInt()); left > 0; left--) {
          numbers.put(readName(in), in.getDouble());
        }
      }
      Map<String, String> identity = new LinkedHashMap<>();
      for (String line : UTF_8.decode(in).toString().lines().toList()) {
        String[] keyAndValue = line.split("=", 2);
        require(keyAndValue.length == 2);
        identity.put(keyAndValue[0], keyAndValue[1]);
      }
      return new Header(clock, arrays, layout, new Progress(seconds, times, numbers), identity);
    } catch (BufferUnderflowException e) {
      throw CheckpointException.damaged("its header ends early");
    }
  }

  private static void writeName(ByteArrayOutputStream bytes, String name) throws IOException {
    byte[] text = name.getBytes(UTF_8);
    new BinaryOutput(bytes).writeInt(text.length);
    bytes.write(text);
  }

  private static String readName(ByteBuffer in) throws CheckpointException {
    int length = in.getInt();
    require(length > 0 && length <= in.remaining());
    byte[] text = new byte[length];
    in.get(text);
    return new String(text, UTF_8);
  }

  private static double amount(ByteBuffer in) throws CheckpointException {
    double value = in.getDouble();
    require(value >= 0 && Double.isFinite(value));
    return value;
  }

  private static long count(long value) throws CheckpointException {
    require(value >= 0);
    return value;
  }

  private static void require(boolean holds) throws CheckpointException {
    if (!holds) {
      throw CheckpointException.damaged("its header holds an impossible value");
    }
  }
}
