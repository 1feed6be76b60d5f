package dev.sluice.bench;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.nimbusds.jose.JOSEException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "benchmarks/run",
    mixinStandardHelpOptions = true,
    description =
        "Compares Envoy alone, with a do-nothing ext_proc, and with Sluice in four set-ups.")
final class SpeedBenchmark implements Callable<Integer> {
  private static final String ALONE = "envoy";
  private static final String FLOOR = "do_nothing";
  private static final String SLUICE = "sluice";
  private static final String ACCESS = "with_access";
  private static final String BARE = "no_receipts";
  private static final String BARE_MANY = "no_receipts_128";
  private static final String REQUIRED_MANY = "required_128";

  private record Heat(String name, Contestant contestant, int connections) {}

  @Option(names = "--quick", description = "Fewer and shorter rounds.")
  private boolean quick;

  @Option(names = "--json", description = "Print JSON.")
  private boolean json;

  public static void main(String[] arguments) {
    System.exit(new CommandLine(new SpeedBenchmark()).execute(arguments));
  }

  @Override
  public Integer call() throws IOException, InterruptedException, JOSEException {
    try (Workload workload = new Workload();
        Contestant alone = Contestant.envoyAlone(workload.upstream());
        Contestant floor = Contestant.doNothing(workload.upstream());
        Contestant sluice = Contestant.sluice(workload.upstream());
        Contestant guarded = Contestant.sluice(workload.upstream(), new AccessControl());
        Contestant bare = Contestant.withoutReceipts(workload.upstream());
        Contestant requiring = Contestant.requiringReceipts(workload.upstream())) {
      double firstCall = workload.timeOneCall(sluice.listen);
      System.err.println("Warming up");
      for (Contestant contestant : List.of(floor, sluice, guarded, bare, requiring)) {
        workload.throughput(contestant, Workload.CONNECTIONS, quick ? 35 : 50);
      }
      // Those that are compared stand next to each other.
      Map<String, List<Double>> results =
          measure(
              workload,
              List.of(
                  new Heat(ALONE, alone, Workload.CONNECTIONS),
                  new Heat(FLOOR, floor, Workload.CONNECTIONS),
                  new Heat(ACCESS, guarded, Workload.CONNECTIONS),
                  new Heat(SLUICE, sluice, Workload.CONNECTIONS),
                  new Heat(BARE, bare, Workload.CONNECTIONS),
                  new Heat(BARE_MANY, bare, Workload.MANY_CONNECTIONS),
                  new Heat(REQUIRED_MANY, requiring, Workload.MANY_CONNECTIONS)));
      sluice.checkReceipts();
      requiring.checkReceipts();
      report(results, firstCall);
    }
    return 0;
  }

  // Short rounds in rotating order, so that a noisy spell falls on every contestant alike.
  private Map<String, List<Double>> measure(Workload workload, List<Heat> heats)
      throws IOException {
    int rounds = quick ? 3 : 9;
    List<Heat> order = new ArrayList<>(heats);
    Map<String, List<Double>> results = new LinkedHashMap<>();
    for (int round = 1; round <= rounds; round++) {
      System.err.println("Round " + round + " of " + rounds);
      for (Heat heat : order) {
        double rate = workload.throughput(heat.contestant(), heat.connections(), quick ? 2 : 3);
        results.computeIfAbsent(heat.name(), unused -> new ArrayList<>()).add(rate);
      }
      Collections.rotate(order, 1);
    }
    return results;
  }

  private static Spread ratio(Map<String, List<Double>> results, String over, String under) {
    List<Double> top = requireNonNull(results.get(over));
    List<Double> bottom = requireNonNull(results.get(under));
    return Spread.of(
        IntStream.range(0, top.size()).mapToObj(i -> top.get(i) / bottom.get(i)).toList());
  }

  private void report(Map<String, List<Double>> results, double firstCall) {
    Spread ratio = ratio(results, SLUICE, FLOOR);
    Spread access = ratio(results, ACCESS, SLUICE);
    Spread receipts = ratio(results, SLUICE, BARE);
    Spread required = ratio(results, REQUIRED_MANY, BARE_MANY);
    Map<String, Spread> rates = new LinkedHashMap<>();
    results.forEach((name, rounds) -> rates.put(name, Spread.of(rounds)));
    if (json) {
      Map<String, Object> report =
          new TreeMap<>(
              Map.of(
                  "floor_1k",
                  ratio.median(),
                  "floor_1k_rounds",
                  ratio,
                  "access_1k",
                  access.median(),
                  "access_1k_rounds",
                  access,
                  "receipts_1k",
                  receipts.median(),
                  "receipts_1k_rounds",
                  receipts,
                  "receipts_required_1k",
                  required.median(),
                  "receipts_required_1k_rounds",
                  required,
                  "calls_per_second",
                  rates,
                  "first_call_ms",
                  firstCall));
      System.out.println(new ObjectMapper().valueToTree(report).toPrettyString());
      return;
    }
    System.out.printf(
        "Calls a second, 1 KB each way, %d connections unless named: median (lowest to highest round)%n",
        Workload.CONNECTIONS);
    rates.forEach((name, rate) -> System.out.printf("  %-16s %s%n", name, rate.format("%,7.0f")));
    System.out.printf(
        "Sluice over the do-nothing processor (floor_1k): %s%n", ratio.format("%.2f"));
    System.out.printf(
        "With identity, roles, CEL and pins, over without (access_1k): %s%n",
        access.format("%.2f"));
    System.out.printf("With receipts, over without (receipts_1k): %s%n", receipts.format("%.2f"));
    System.out.printf(
        "With receipts required, over without (receipts_required_1k): %s%n",
        required.format("%.2f"));
    System.out.printf(Locale.ROOT, "First call after Sluice is ready: %.0f ms%n", firstCall);
  }
}
