package dev.sluice.vault;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.util.concurrent.Uninterruptibles;
import dev.sluice.admin.ApiException;
import dev.sluice.admin.ApiRequest;
import dev.sluice.admin.Route;
import dev.sluice.credential.Catalog;
import dev.sluice.credential.Credential;
import dev.sluice.credential.Source;
import dev.sluice.credential.StoreKeys;
import dev.sluice.credential.StoreKeys.UnopenedException;
import dev.sluice.state.Table;
import dev.sluice.state.Tables;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.UnaryOperator;

/** The encrypted store as the admin API offers it. No route gives a value back. */
public final class Vault {
  private final Keyring keyring;
  private final Tables tables;
  private final Table store;
  private final Duration spread;

  /** Other replicas take up to {@code spread} to see a write. */
  public Vault(Keyring keyring, Tables tables, Duration spread) {
    this.keyring = keyring;
    this.tables = tables;
    this.store = tables.table(Keyring.TABLE);
    this.spread = spread;
  }

  public List<Route> routes() {
    return List.of(
        new Route("GET", "/credentials", request -> list()),
        new Route("PUT", "/credentials/{name}", this::set),
        new Route("DELETE", "/credentials/{name}", this::delete),
        new Route("POST", "/credential-store/rekey", this::rekey));
  }

  private JsonNode list() {
    Catalog catalog = keyring.catalog();
    Set<String> names = new TreeSet<>(catalog.byName().keySet());
    names.addAll(store.all().keySet());
    ObjectNode answer = JsonNodeFactory.instance.objectNode();
    ArrayNode all = answer.putArray("credentials");
    for (String name : names) {
      ObjectNode entry = all.addObject().put("name", name);
      Credential credential = catalog.byName().get(name);
      String problem = "it is stored, but not declared";
      if (credential != null) {
        entry.put("type", credential.placement().type().name().toLowerCase(Locale.ROOT));
        entry.put("source", credential.source().key());
        problem = keyring.of(credential).problem();
      }
      entry.put("ready", problem.isEmpty());
      if (!problem.isEmpty()) {
        entry.put("problem", problem);
      }
      String encrypted = store.get(name);
      if (encrypted != null) {
        entry.put("key_id", StoreKeys.keyIdOf(encrypted));
        entry.put("updated", updated(name, encrypted, catalog.keys()));
      }
    }
    return answer;
  }

  private static String updated(String name, String encrypted, StoreKeys keys) {
    try {
      return StoredValue.open(name, encrypted, keys).updated();
    } catch (UnopenedException shownAsItsProblem) {
      return "";
    }
  }

  private JsonNode set(ApiRequest request) throws ApiException {
    String name = request.segment("name");
    Catalog catalog = keyring.catalog();
    Credential credential = catalog.byName().get(name);
    // The name is not repeated: it may be a value, given in the wrong place.
    if (credential == null || !(credential.source() instanceof Source.Stored)) {
      throw new ApiException(404, "no credential of that name is declared with stored: true");
    }
    JsonNode given = request.body("value").path("value");
    String value = given.isTextual() ? given.asText().strip() : "";
    if (!Credential.isUsable(value)) {
      throw new ApiException(400, "value: expected " + Credential.EXPECTED_VALUE);
    }
    requireStore();
    // Every replica must be able to redact the value before any sends it.
    change(
        name,
        catalog.keys(),
        row ->
            row.value().equals(value) ? row : new StoredValue(row.value(), value, row.updated()));
    Uninterruptibles.sleepUninterruptibly(spread);
    String now = Instant.now().truncatedTo(ChronoUnit.SECONDS).toString();
    change(
        name,
        catalog.keys(),
        row -> new StoredValue(value, row.value().equals(value) ? row.other() : row.value(), now));
    return JsonNodeFactory.instance.objectNode().put("name", name).put("updated", now);
  }

  private JsonNode delete(ApiRequest request) throws ApiException {
    String name = request.segment("name");
    requireStore();
    if (store.get(name) == null) {
      throw new ApiException(404, "no value is stored under that name");
    }
    store.update(name, encrypted -> null).join();
    return JsonNodeFactory.instance.objectNode().put("name", name);
  }

  private JsonNode rekey(ApiRequest request) throws ApiException {
    request.body();
    requireStore();
    StoreKeys keys = keyring.catalog().keys();
    ObjectNode answer = JsonNodeFactory.instance.objectNode();
    ArrayNode done = answer.putArray("rekeyed");
    for (String name : new TreeSet<>(store.all().keySet())) {
      change(name, keys, row -> row);
      done.add(name);
    }
    return answer;
  }

  private void requireStore() throws ApiException {
    if (!tables.areKnown()) {
      throw new ApiException(503, Keyring.STORE_UNKNOWN);
    }
  }

  /** Seals the changed row with the first key. A row that cannot be opened stays as it is. */
  private void change(String name, StoreKeys keys, UnaryOperator<StoredValue> change)
      throws ApiException {
    AtomicReference<String> problem = new AtomicReference<>("");
    store
        .update(
            name,
            encrypted -> {
              try {
                problem.set("");
                StoredValue next =
                    change.apply(
                        encrypted == null
                            ? StoredValue.NONE
                            : StoredValue.open(name, encrypted, keys));
                return next.equals(StoredValue.NONE) ? null : next.seal(name, keys);
              } catch (UnopenedException e) {
                problem.set(String.valueOf(e.getMessage()));
                return encrypted;
              }
            })
        .join();
    if (!"".equals(problem.get())) {
      throw new ApiException(
          409, name + " is left as it was: " + problem.get() + "; to give it up, delete it first");
    }
  }
}
