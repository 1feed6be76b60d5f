package dev.sluice.envoycheck;

import java.util.List;
import java.util.Optional;

/** The way from Envoy to Sluice, and the room for streams there and at the server. */
final class ClusterChecks {
  private static final long DEFAULT_THRESHOLD = 1024;
  private static final int ROOMY_THRESHOLD = 100_000;
  private static final String HTTP_OPTIONS =
      "envoy.extensions.upstreams.http.v3.HttpProtocolOptions";

  private ClusterChecks() {}

  static void check(Inspected inspected, Selection selection, Findings.About found) {
    Proxy proxy = inspected.route().chain().proxy();
    Field server = proxy.clusters.get(inspected.route().cluster());
    if (server != null) {
      checkRoom(server, List.of("max_connections", "max_pending_requests", "max_requests"), found);
    }
    Field service = inspected.setting("grpc_service");
    checkService(inspected, service, selection, found);
    Field name = service.get("envoy_grpc.cluster_name");
    Field sluice = proxy.clusters.get(name.text());
    if (sluice != null) {
      checkHttp2(sluice, found);
      checkRoom(sluice, List.of("max_pending_requests", "max_requests"), found);
    } else if (name.isSet() && proxy.hasAllClusters()) {
      found.add(
          Check.SLUICE_UNREACHABLE,
          name,
          "There is no cluster " + Field.quote(name.text()) + ".",
          "Add the cluster, as in envoy-config/snippet.yaml, or mend its name.");
    } else if (name.isSet()) {
      found.add(
          Check.NOT_CHECKED, name, "Sluice's cluster is not in the file.", Coverage.WHOLE_DUMP);
    }
  }

  private static void checkService(
      Inspected inspected, Field service, Selection selection, Findings.About found) {
    List<String> names = HttpFilter.namesOf(service);
    if (!service.isSet()) {
      found.set(
          Check.SLUICE_UNREACHABLE,
          service,
          "Sluice speaks ext_proc over gRPC only.",
          "{envoy_grpc: {cluster_name: sluice}}");
    } else if (!names.equals(HttpFilter.namesOf(inspected.filter().config().get("grpc_service")))
        && !selection.recognises(names)) {
      found.remove(
          Check.OTHER_PROCESSOR, service, "This route goes to a processor that may not be Sluice.");
    }
    Field retries = service.get("retry_policy").or(service.get("envoy_grpc.retry_policy"));
    if (retries.isSet()) {
      found.remove(
          Check.GRPC_RETRIES,
          retries,
          "To be able to retry, Envoy keeps what it has sent to Sluice, and a replay counts twice against limits.");
    }
    if (service.get("timeout").seconds(0) > 0) {
      found.remove(
          Check.GRPC_TIMEOUT,
          service.get("timeout"),
          "Envoy does not apply this to the ext_proc stream; message_timeout is what counts.");
    }
  }

  private static void checkHttp2(Field cluster, Findings.About found) {
    Field options = httpOptions(cluster);
    if (!cluster.get("http2_protocol_options").isSet()
        && !options.get("explicit_http_config.http2_protocol_options").isSet()
        && !options.get("use_downstream_protocol_config.http2_protocol_options").isSet()
        && !options.get("auto_config").isSet()) {
      found.set(
          Check.SLUICE_UNREACHABLE,
          cluster.get("typed_extension_protocol_options"),
          "gRPC needs HTTP/2, and Sluice's cluster speaks HTTP/1. In a mesh, name the Service's port grpc.",
          "{%1$s: {\"@type\": type.googleapis.com/%1$s, explicit_http_config: {http2_protocol_options: {}}}}"
              .formatted(HTTP_OPTIONS));
    }
  }

  private static void checkRoom(Field cluster, List<String> limits, Findings.About route) {
    Findings.About found =
        route.findings().about("cluster " + Field.quote(cluster.get("name").text()));
    Field thresholds = cluster.get("circuit_breakers.thresholds");
    Optional<Field> stated =
        thresholds.items().stream()
            .filter(
                each -> each.get("priority").choice(List.of("DEFAULT", "HIGH")).equals("DEFAULT"))
            .findFirst();
    if (stated.isEmpty()) {
      found.set(
          Check.CIRCUIT_BREAKER,
          thresholds,
          starvedAt(DEFAULT_THRESHOLD),
          "[{max_connections: %1$s, max_pending_requests: %1$s, max_requests: %1$s}]"
              .formatted(ROOMY_THRESHOLD));
    }
    for (String limit : stated.isEmpty() ? List.<String>of() : limits) {
      Field at = stated.get().get(limit);
      long most = at.number(DEFAULT_THRESHOLD);
      if (most <= DEFAULT_THRESHOLD) {
        found.set(Check.CIRCUIT_BREAKER, at, starvedAt(most), ROOMY_THRESHOLD);
      }
    }
    String duration = "common_http_protocol_options.max_stream_duration";
    TimeoutChecks.checkDeadline(
        Check.STREAM_DURATION,
        httpOptions(cluster).get(duration).or(cluster.get(duration)),
        0,
        found);
  }

  private static String starvedAt(long streams) {
    return "Each open SSE stream counts against circuit breakers, and at "
        + streams
        + " new calls fail.";
  }

  private static Field httpOptions(Field cluster) {
    return cluster.get("typed_extension_protocol_options").entry(HTTP_OPTIONS).message();
  }
}
