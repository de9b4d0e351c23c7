package pond.internal.io.casefile;

/**
 * Where a value was given.
 *
 * @param source a file's name, or the text of an override
 * @param line the line in the file, or 0 for the file as a whole and for an override
 */
record Origin(String source, int line, boolean isOverride) {
  static Origin ofFile(String name) {
    return new Origin(name, 0, false);
  }

  Origin atLine(int number) {
    return isOverride ? this : new Origin(source, number, false);
  }

  @Override
  public String toString() {
    return line > 0 ? source + ":" + line : source;
  }
}
