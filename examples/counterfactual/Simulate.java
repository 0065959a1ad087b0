import java.util.Random;

/** Prints the example's data: {@code java Simulate.java > towns.csv}. */
@SuppressWarnings("DefaultPackage") // It runs as a single source file.
public final class Simulate {
  private static final int REGIONS = 100;

  /** The part of a shock's variance that a firm has in common across a region. */
  private static final double REGIONAL = 0.4;

  private Simulate() {}

  public static void main(String[] arguments) {
    var random = new Random(1);
    var csv = new StringBuilder("region,large,y1,y2\n");
    for (int region = 1; region <= REGIONS; region++) {
      double common1 = Math.sqrt(REGIONAL) * random.nextGaussian();
      double common2 = Math.sqrt(REGIONAL) * random.nextGaussian();
      for (int towns = 10 + random.nextInt(21); towns > 0; towns--) {
        int large = random.nextInt(2);
        double alone1 = large + common1 + Math.sqrt(1 - REGIONAL) * random.nextGaussian();
        double alone2 = large + common2 + Math.sqrt(1 - REGIONAL) * random.nextGaussian();
        boolean both = alone1 - 1 >= 0 && alone2 - 0.6 >= 0;
        boolean firstAlone = alone1 >= 0 && alone2 - 0.6 < 0;
        boolean secondAlone = alone2 >= 0 && alone1 - 1 < 0;
        if (firstAlone && secondAlone) {
          firstAlone = random.nextBoolean();
          secondAlone = !firstAlone;
        }
        int y1 = both || firstAlone ? 1 : 0;
        int y2 = both || secondAlone ? 1 : 0;
        csv.append(region + "," + large + "," + y1 + "," + y2 + "\n");
      }
    }
    System.out.print(csv);
  }
}
