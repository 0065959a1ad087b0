package org.partid.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The choice among back ends: auto's order and fallback, names, roles and broken plug-ins. */
class AutoTest {
  private static final LinearProgram PROGRAM = LinearProgram.minimize(1).bounds(0, 1, 2).build();
  private static final LpBackend.Session RIGHT =
      (program, limits) -> Solution.optimal(1, new double[] {1}, new double[0]);
  private static final LpBackend.Session WRONG =
      (program, limits) -> Solution.optimal(2, new double[] {2}, new double[0]);

  private final SolverLog log = new SolverLog();

  private record Mock(String name, int rank, Session session, Optional<String> whyUnavailable)
      implements LpBackend {
    Mock(String name, int rank, Session session) {
      this(name, rank, session, Optional.empty());
    }

    @Override
    public String description() {
      return name;
    }

    @Override
    public int preference(int variables, int constraints) {
      return rank;
    }

    @Override
    public Session open(LinearProgram program) {
      return session;
    }
  }

  private Solvers among(Backend... pool) {
    return new Solvers(new Choice(Map.of(), List.of(pool)), Limits.none(), log);
  }

  @Test
  void takesThePreferredBackEndAndSaysNoMore() {
    Solution solution = among(new Mock("low", 1, WRONG), new Mock("high", 2, RIGHT)).solve(PROGRAM);
    assertEquals("high", solution.backend());
    assertEquals(Map.of("lp", "high"), log.backends());
    assertEquals(List.of(), log.fallbacks());
  }

  @Test
  void passesOverBackEndsThatAreWrongCrashOrCannotLoadAndSaysSo() {
    LpBackend.Session unlinked =
        (program, limits) -> {
          throw new UnsatisfiedLinkError("no library");
        };
    Solution solution =
        among(
                new Mock("absent", 4, RIGHT, Optional.of("no licence")),
                new Mock("wrong", 3, WRONG),
                new Mock("crashes", 2, unlinked),
                new Mock("right", 1, RIGHT))
            .solve(PROGRAM);
    assertEquals(1, solution.objective());
    assertEquals("right", solution.backend());
    assertTrue(
        solution.message().contains("absent: no licence; wrong: its answer is wrong"),
        solution.message());
    assertEquals(3, log.fallbacks().size());
    assertEquals(
        "for `lp`, auto fell back from absent to right (no licence)", log.fallbacks().get(0));
  }

  @Test
  void aNamedBackEndThatFailsHasNoStandIn() {
    Solution solution =
        among(new Mock("right", 9, RIGHT)).withLp(new Mock("wrong", 0, WRONG)).solve(PROGRAM);
    assertEquals(Status.FAILED, solution.status());
    assertEquals("wrong", solution.backend());
  }

  @Test
  void failsWithEveryReasonIfAllFail() {
    Solution solution = among(new Mock("a", 2, WRONG), new Mock("b", 1, WRONG)).solve(PROGRAM);
    assertEquals(Status.FAILED, solution.status());
    assertTrue(solution.message().matches("a: .*; b: .*"), solution.message());
  }

  @Test
  void aUsersLimitIsFinalButABackEndsOwnIsAFailure() {
    Solvers solvers =
        among(
            new Mock("quits", 2, (program, limits) -> Solution.without(Status.LIMIT, "")),
            new Mock("right", 1, RIGHT));
    assertEquals("right", solvers.solve(PROGRAM).backend());
    assertEquals(Optional.empty(), log.limitReached());
    assertEquals(
        Status.LIMIT, solvers.withLimits(Limits.none().withIterations(5)).solve(PROGRAM).status());
    assertEquals(Optional.of("quits: the iteration limit was reached"), log.limitReached());
  }

  @Test
  void aRolesBackEndServesThatRoleAlone() {
    var choice =
        new Choice(Map.of(), List.of())
            .with(Choice.LP, Optional.of(new Mock("general", 0, RIGHT)))
            .with("bounds", Optional.of(new Mock("special", 0, RIGHT)))
            .with("penalized", Solvers.AUTO);
    var solvers = new Solvers(choice, Limits.none(), log);
    assertEquals("general", solvers.solve(PROGRAM).backend());
    assertEquals("special", solvers.forRole(Role.BOUNDS).solve(PROGRAM).backend());
    assertEquals("general", solvers.forRole(Role.CALIBRATION).solve(PROGRAM).backend());
    assertEquals(Solvers.AUTO, solvers.forRole(Role.PENALIZED).choices().get("lp"));
  }

  @Test
  void anErrorFromAskingIsAReasonToBeUnavailable() {
    var unlinked =
        new Sound() {
          @Override
          public Optional<String> whyUnavailable() {
            throw new UnsatisfiedLinkError("no library");
          }
        };
    assertTrue(Solvers.whyUnavailable(unlinked).orElseThrow().contains("no library"));
  }

  @Test
  void aSessionRefusesAnotherProgram() {
    try (LpSession session = among(new Mock("right", 1, RIGHT)).open(PROGRAM)) {
      LinearProgram other = LinearProgram.minimize(-1).bounds(0, 1, 2).build();
      assertThrows(IllegalArgumentException.class, () -> session.solve(other));
    }
  }

  /** A plug-in that loads. */
  public static class Sound implements Backend {
    @Override
    public String name() {
      return "sound";
    }

    @Override
    public String description() {
      return name();
    }
  }

  @Test
  void aBrokenPlugInIsListedAndTheOthersLoad(@TempDir Path folder) throws IOException {
    Path list =
        Files.createDirectories(folder.resolve("META-INF/services"))
            .resolve(Backend.class.getName());
    Files.write(list, List.of("org.example.Missing", Sound.class.getName()));
    try (var loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      List<Backend> found = Registry.load(loader);
      assertEquals(List.of("sound", "plug-in 1"), found.stream().map(Backend::name).toList());
      assertTrue(found.get(1).whyUnavailable().orElseThrow().contains("org.example.Missing"));
    }
  }
}
