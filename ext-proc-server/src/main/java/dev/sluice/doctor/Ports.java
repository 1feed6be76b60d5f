package dev.sluice.doctor;

import dev.sluice.config.Address;
import io.envoyproxy.envoy.service.ext_proc.v3.ExternalProcessorGrpc;
import io.grpc.Grpc;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import io.grpc.StatusRuntimeException;
import io.grpc.health.v1.HealthCheckRequest;
import io.grpc.health.v1.HealthCheckResponse.ServingStatus;
import io.grpc.health.v1.HealthGrpc;
import java.io.IOException;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;

/** Whether Sluice's ports can be had, or answer as they should. */
final class Ports {
  static final Duration PATIENCE = Duration.ofSeconds(10);

  private final HttpClient http;
  private final boolean processorHasTls;

  Ports(HttpClient http, boolean processorHasTls) {
    this.http = http;
    this.processorHasTls = processorHasTls;
  }

  Diagnosis ifTaken(Address address, String setting, Supplier<Diagnosis> probe) {
    try (ServerSocket socket = new ServerSocket()) {
      socket.bind(address.toSocketAddress());
      return Diagnosis.ok(address + " is free; Sluice is not running there");
    } catch (IOException e) {
      String why = Diagnosis.why(e);
      if (!why.contains("in use")) {
        return Diagnosis.fail("cannot listen on " + address + " (" + why + "): change " + setting);
      }
      Diagnosis holder = probe.get();
      return holder.level() == Diagnosis.Level.FAIL
          ? Diagnosis.fail(holder.text() + "; if another program has the port, change " + setting)
          : holder;
    }
  }

  Diagnosis admin(URI url) {
    return get(
        url,
        "/readyz",
        answer ->
            answer.statusCode() == 200 && answer.body().equals("ready\n")
                ? Diagnosis.ok("Sluice at " + url + " is ready")
                : Diagnosis.fail(
                    "no Sluice is ready at " + url + " (status " + answer.statusCode() + ")"));
  }

  /** Sends no token, since the port may be another program's; and a GET counts as no refusal. */
  Diagnosis inspection(Address address, boolean hasTls) {
    if (hasTls) {
      return listens(address);
    }
    return get(
        URI.create("http://" + address),
        "/v1/inspect",
        answer ->
            answer.statusCode() == 405 && answer.body().equals("use POST\n")
                ? Diagnosis.ok(address + " serves the inspection endpoint")
                : Diagnosis.fail(address + " does not serve the inspection endpoint"));
  }

  private Diagnosis get(URI url, String path, Function<HttpResponse<String>, Diagnosis> judge) {
    HttpRequest request = HttpRequest.newBuilder(url.resolve(path)).timeout(PATIENCE).build();
    try {
      return judge.apply(
          http.sendAsync(request, HttpResponse.BodyHandlers.ofString())
              .orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS)
              .join());
    } catch (CompletionException e) {
      return Diagnosis.fail("no answer from " + url + " (" + Diagnosis.why(e) + ")");
    }
  }

  Diagnosis processor(Address address) {
    return processorHasTls ? listens(address) : health(address);
  }

  /** The name to verify, and a client's certificate, are the gateway's and not at hand. */
  private static Diagnosis listens(Address address) {
    try (Socket socket = new Socket()) {
      socket.connect(address.toSocketAddress(), (int) PATIENCE.toMillis());
      return Diagnosis.ok(address + " takes connections; only --gateway tries its TLS");
    } catch (IOException e) {
      return Diagnosis.fail("no answer from " + address + " (" + Diagnosis.why(e) + ")");
    }
  }

  private static Diagnosis health(Address address) {
    ManagedChannel channel =
        Grpc.newChannelBuilderForAddress(
                address.host(), address.port(), InsecureChannelCredentials.create())
            .build();
    try {
      ServingStatus status =
          HealthGrpc.newBlockingStub(channel)
              .withDeadlineAfter(PATIENCE.toSeconds(), TimeUnit.SECONDS)
              .check(
                  HealthCheckRequest.newBuilder()
                      .setService(ExternalProcessorGrpc.SERVICE_NAME)
                      .build())
              .getStatus();
      return status == ServingStatus.SERVING
          ? Diagnosis.ok(address + " serves ext_proc")
          : Diagnosis.fail(address + " is draining");
    } catch (StatusRuntimeException e) {
      return Diagnosis.fail(address + " does not serve ext_proc (" + e.getStatus().getCode() + ")");
    } finally {
      channel.shutdownNow();
    }
  }
}
