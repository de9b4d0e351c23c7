package pond.internal.app.validation;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class LayerTheoryTest {
  /** Michalke (1964) gives half this rate, for a layer with half the jump. */
  @Test
  void fastestIncompressibleWaveIsMichalkes() {
    assertEquals(0.1897, new LayerTheory(0, 20).growthRate(0.4446), 1e-4);
  }

  /** To a long wave the layer is a vortex sheet, which has a closed form at any Mach number. */
  @Test
  void longWaveGrowsAsOnAVortexSheet() {
    double square = 0.6 * 0.6;
    double sheet = Math.sqrt((Math.sqrt(1 + 4 * square) - 1 - square) / square);
    assertEquals(sheet, new LayerTheory(0.6, 400).growthRate(0.01) / 0.01, 0.02);
  }
}
