import java.util.Random;

/** Prints the example's data: {@code java Simulate.java > data.csv}. */
@SuppressWarnings("DefaultPackage") // It runs as a single source file.
public final class Simulate {
  private static final int MARKETS = 5000;
  private static final double CORRELATION = 0.3;

  private Simulate() {}

  public static void main(String[] arguments) {
    var random = new Random(1);
    var csv = new StringBuilder("x1,x2,y1,y2\n");
    for (int market = 0; market < MARKETS; market++) {
      int x1 = random.nextInt(2);
      int x2 = random.nextInt(2);
      double shock1 = random.nextGaussian();
      double shock2 =
          CORRELATION * shock1 + Math.sqrt(1 - CORRELATION * CORRELATION) * random.nextGaussian();
      double alone1 = 0.2 + x1 + shock1;
      double alone2 = 1.2 * x2 + shock2;
      boolean both = alone1 - 1 >= 0 && alone2 - 0.8 >= 0;
      boolean firstAlone = alone1 >= 0 && alone2 - 0.8 < 0;
      boolean secondAlone = alone2 >= 0 && alone1 - 1 < 0;
      if (firstAlone && secondAlone) {
        firstAlone = random.nextBoolean();
        secondAlone = !firstAlone;
      }
      int y1 = both || firstAlone ? 1 : 0;
      int y2 = both || secondAlone ? 1 : 0;
      csv.append(x1 + "," + x2 + "," + y1 + "," + y2 + "\n");
    }
    System.out.print(csv);
  }
}
