package pond.internal.io.checkpoint;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static pond.internal.io.output.FakeStepper.box;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pond.internal.io.output.FakeStepper;
import pond.model.Case;
import pond.model.Gas;
import pond.model.Obstacle;
import pond.model.Scheme;
import pond.model.Variable;

class CheckpointTest {
  private static final Progress PROGRESS =
      new Progress(1.5, List.of(0.0, 0.01), Map.of("a", -2.5, "é", 0.0));

  private final Case setup = box(5, 3).build();
  private final Path file;

  CheckpointTest(@TempDir Path folder) {
    file = folder.resolve("checkpoint.pond");
  }

  @BeforeEach
  void saveTheDefaultCase() throws IOException {
    save(setup);
  }

  @Test
  void restoredStepperGoesOnWithTheSameBits() throws Exception {
    for (Case any : List.of(box(5000).build(), setup, box(4, 3, 2).build())) {
      FakeStepper original = save(any);
      FakeStepper copy = new FakeStepper(any);
      assertEquals(PROGRESS, CheckpointReader.restore(file, copy));
      original.step(1);
      copy.step(1);
      assertEquals(original.clock(), copy.clock());
      assertArrayEquals(original.values(Variable.RHO), copy.values(Variable.RHO));
    }
  }

  @Test
  void anotherGridGasOrSchemeIsRefusedByKey() {
    assertRefused(box(3, 5).build(), "grid.cells was [5, 3] and is now [3, 5]");
    assertRefused(box(Gas.ideal(1.5), 5, 3).build(), "gas.gamma was 1.4 and is now 1.5");
    assertRefused(box(Gas.ideal(1.4).withViscosity(0.1), 5, 3).build(), "gas.viscosity was 0.0");
    assertRefused(box(Gas.ideal(1.4).withPrandtl(0.7), 5, 3).build(), "gas.prandtl");
    assertRefused(
        box(5, 3).scheme(Scheme.defaults(2).with(Scheme.Energy.NON_TRANSLATIONAL)).build(),
        "scheme.energy was total and is now non-translational");
  }

  @Test
  void anotherViscosityFormulaIsRefused() throws IOException {
    save(box(Gas.ideal(1.4).withViscosity(Math::sqrt), 5, 3).build());
    assertRefused(box(Gas.ideal(1.4).withViscosity(Math::cbrt), 5, 3).build(), "gas.viscosity");
  }

  @Test
  void otherObstaclesAreRefused() throws IOException {
    save(box(5, 3).obstacle(Obstacle.slip("a", (x, y, z) -> x > 3)).build());
    assertRefused(setup, "and is now none");
    assertRefused(box(5, 3).obstacle(Obstacle.slip("a", (x, y, z) -> x > 2)).build(), "obstacle");
    assertRefused(box(5, 3).obstacle(Obstacle.wall("a", (x, y, z) -> x > 3)).build(), "now [wall");
  }

  @Test
  void newerFormatIsNamed() throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    bytes[8] = 3;
    Files.write(file, bytes);
    assertRefused(setup, "newer pond: it has format 3");
  }

  @Test
  void everyChangedByteAndEveryOtherLengthIsRefusedAsDamage() throws IOException {
    byte[] good = Files.readAllBytes(file);
    Random random = new Random(1);
    for (int at = 0; at < good.length; at++) {
      byte[] bad = good.clone();
      bad[at] = (byte) (bad[at] ^ random.nextInt(1, 256));
      Files.write(file, bad);
      assertRefused(setup, "is damaged");
      Files.write(file, Arrays.copyOf(good, at));
      assertRefused(setup, "is damaged: it ends early");
    }
    Files.write(file, Arrays.copyOf(good, good.length + 1));
    assertRefused(setup, "past its end");
  }

  /** Mends the header's checksum, so that mutations reach its parser. The last one still fails. */
  @Test
  void fuzzedHeadersGiveOnlyCleanRefusals() throws IOException {
    byte[] good = Files.readAllBytes(file);
    int end = 16 + ByteBuffer.wrap(good).order(ByteOrder.LITTLE_ENDIAN).getInt(12);
    Random random = new Random(2);
    for (int trial = 0; trial < 1500; trial++) {
      byte[] bad = good.clone();
      for (int at : random.ints(16, end).distinct().limit(1 + trial % 4).toArray()) {
        bad[at] = (byte) (bad[at] ^ random.nextInt(1, 256));
      }
      CRC32C checksum = new CRC32C();
      checksum.update(bad, 0, end);
      ByteBuffer.wrap(bad).order(ByteOrder.LITTLE_ENDIAN).putInt(end, (int) checksum.getValue());
      Files.write(file, bad);
      assertThrows(
          CheckpointException.class, () -> CheckpointReader.restore(file, new FakeStepper(setup)));
    }
  }

  private FakeStepper save(Case saved) throws IOException {
    FakeStepper stepper = new FakeStepper(saved);
    for (int step = 0; step < 3; step++) {
      stepper.step(1);
    }
    new CheckpointWriter(stepper).write(file, PROGRESS);
    return stepper;
  }

  private void assertRefused(Case other, String reason) {
    CheckpointException e =
        assertThrows(
            CheckpointException.class,
            () -> CheckpointReader.restore(file, new FakeStepper(other)));
    assertTrue(e.toString().contains(reason), e.toString());
  }
}
