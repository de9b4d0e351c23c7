package pond.internal.solver;

/** A square matrix, of which only the largest eigenvalue's modulus is wanted. */
final class ComplexMatrix {
  /** Enough for six digits. */
  private static final int SQUARINGS = 23;

  private final double[][] real;
  private final double[][] imaginary;

  ComplexMatrix(int size) {
    real = new double[size][size];
    imaginary = new double[size][size];
  }

  void add(int row, int column, double realPart, double imaginaryPart) {
    real[row][column] += realPart;
    imaginary[row][column] += imaginaryPart;
  }

  /**
   * The n-th root of the norm of the n-th power, for a huge n. Hipparchus's QR iteration does not
   * converge on the many zero eigenvalues of a step with a source term.
   */
  double spectralRadius() {
    ComplexMatrix power = this;
    double logarithm = 0;
    for (int n = 0; n <= SQUARINGS; n++) {
      double normSquared = power.normSquared();
      logarithm += Math.scalb(Math.log(normSquared) / 2, -n);
      power = power.squaredTimes(1 / normSquared);
    }
    return Math.exp(logarithm);
  }

  private double normSquared() {
    double sum = 0;
    for (int i = 0; i < real.length; i++) {
      for (int j = 0; j < real.length; j++) {
        sum += real[i][j] * real[i][j] + imaginary[i][j] * imaginary[i][j];
      }
    }
    return sum;
  }

  private ComplexMatrix squaredTimes(double factor) {
    ComplexMatrix square = new ComplexMatrix(real.length);
    for (int i = 0; i < real.length; i++) {
      for (int k = 0; k < real.length; k++) {
        double a = factor * real[i][k];
        double b = factor * imaginary[i][k];
        square.addToRow(i, a, b, real[k], imaginary[k]);
      }
    }
    return square;
  }

  /** Adds (a + ib)(c + id). */
  private void addToRow(int row, double a, double b, double[] c, double[] d) {
    double[] realRow = real[row];
    double[] imaginaryRow = imaginary[row];
    for (int j = 0; j < c.length; j++) {
      realRow[j] += a * c[j] - b * d[j];
      imaginaryRow[j] += a * d[j] + b * c[j];
    }
  }
}
