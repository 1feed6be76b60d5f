package dev.sluice.pinadmin;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.sluice.admin.ApiException;
import dev.sluice.admin.ApiRequest;
import dev.sluice.admin.Route;
import dev.sluice.pin.Pin;
import dev.sluice.pin.PinStore;
import dev.sluice.pin.Version;
import dev.sluice.telemetry.TrafficText;
import dev.sluice.view.Appearance;
import java.util.Comparator;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The routes under {@code /pins}. */
public final class PinApi {
  private static final Logger LOG = LoggerFactory.getLogger(PinApi.class);

  private record Entry(String key, Pin pin) {}

  private final PinStore store;

  public PinApi(PinStore store) {
    this.store = store;
  }

  public List<Route> routes() {
    return List.of(
        new Route("GET", "/pins", this::list),
        new Route("GET", "/pins/definitions", this::definitions),
        new Route("GET", "/pins/diff", this::diff),
        new Route("GET", "/pins/export", this::export),
        new Route("POST", "/pins/{hash}/approve", this::approve),
        new Route("POST", "/pins/{hash}/reject", this::reject),
        new Route("DELETE", "/pins", this::forget));
  }

  private JsonNode list(ApiRequest request) throws ApiException {
    ArrayNode pins = JsonNodeFactory.instance.arrayNode();
    selected(request)
        .forEach(one -> pins.add(PinViews.summary(one.key, one.pin, store.isSaved(one.key))));
    return pins;
  }

  private JsonNode definitions(ApiRequest request) throws ApiException {
    ArrayNode pins = JsonNodeFactory.instance.arrayNode();
    selected(request)
        .forEach(one -> pins.add(PinViews.withTexts(one.key, one.pin, store.isSaved(one.key))));
    return pins;
  }

  private JsonNode diff(ApiRequest request) throws ApiException {
    boolean withNew = "true".equals(request.query("new"));
    ArrayNode diffs = JsonNodeFactory.instance.arrayNode();
    for (Entry entry : selected(request)) {
      for (Version version : entry.pin.versions()) {
        if (!version.isPinned() || version.isShadow() || (withNew && !version.isVouchedFor())) {
          diffs.add(PinViews.diff(entry.pin, version));
        }
      }
    }
    return diffs;
  }

  private JsonNode export(ApiRequest request) throws ApiException {
    return LockFileText.of(selected(request).stream().map(Entry::pin).toList());
  }

  private JsonNode approve(ApiRequest request) throws ApiException {
    JsonNode flag = request.body("keep").path("keep");
    if (!flag.isMissingNode() && !flag.isBoolean()) {
      throw new ApiException(400, "keep: expected true or false");
    }
    boolean keep = flag.asBoolean();
    String hash = request.segment("hash");
    Entry entry = holderOf(hash, request);
    if (keep && entry.pin.pinned().size() >= Pin.MOST_PINNED) {
      throw new ApiException(
          409, "a tool has at most " + Pin.MOST_PINNED + " definitions; approve without keep");
    }
    store.update(entry.key, entry.pin, pin -> pin.approving(hash, keep)).join();
    Pin after = store.get(entry.key);
    Version approved = after == null ? null : after.version(hash);
    if (after == null || approved == null || !approved.isVouchedFor()) {
      throw new ApiException(409, "the pin was altered meanwhile; look at it again");
    }
    return PinViews.summary(entry.key, after, true);
  }

  private JsonNode reject(ApiRequest request) throws ApiException {
    request.body();
    String hash = request.segment("hash");
    Entry entry = holderOf(hash, request);
    if (requireNonNull(entry.pin.version(hash)).isPinned()) {
      throw new ApiException(409, "that definition is pinned; approve another, or forget the pin");
    }
    store.update(entry.key, entry.pin, pin -> pin.rejecting(hash)).join();
    return PinViews.named(entry.pin);
  }

  private JsonNode forget(ApiRequest request) throws ApiException {
    if (request.query("server") == null) {
      throw new ApiException(400, "server: this parameter is required");
    }
    ArrayNode forgotten = JsonNodeFactory.instance.arrayNode();
    for (Entry entry : selected(request)) {
      store.forget(entry.key).join();
      forgotten.add(PinViews.named(entry.pin).put("locked", store.get(entry.key) != null));
    }
    LOG.info(
        "Forgot {} pins of the server {}",
        forgotten.size(),
        TrafficText.printable(requireNonNull(request.query("server"))));
    return forgotten;
  }

  // The whole hash: a server can make two definitions whose hashes begin alike.
  private Entry holderOf(String hash, ApiRequest request) throws ApiException {
    if (!hash.matches("[0-9a-f]{64}")) {
      throw new ApiException(400, "hash: expected all 64 digits, as the diff shows them");
    }
    List<Entry> holders =
        selected(request).stream().filter(entry -> entry.pin.version(hash) != null).toList();
    if (holders.isEmpty()) {
      throw new ApiException(404, "no pin holds a definition with that hash; see the diff again");
    }
    if (holders.size() > 1) {
      throw new ApiException(400, "server: several have listed that definition, so name one");
    }
    return holders.get(0);
  }

  /** The pins that the parameters {@code id}, {@code server} and {@code tool} leave, in order. */
  private List<Entry> selected(ApiRequest request) throws ApiException {
    if (!store.isKnown()) {
      throw new ApiException(503, "the pins have not been read from Redis yet");
    }
    String server = request.query("server");
    String tool = request.query("tool");
    String id = request.query("id");
    List<Entry> entries =
        store.all().entrySet().stream()
            .map(entry -> new Entry(entry.getKey(), entry.getValue()))
            .filter(entry -> id == null || entry.key.equals(id) || entry.pin.version(id) != null)
            .filter(entry -> server == null || entry.pin.server().equals(server))
            .filter(entry -> tool == null || isCalled(tool, entry))
            .sorted(
                Comparator.comparing((Entry entry) -> entry.pin.server())
                    .thenComparing(entry -> entry.pin.name())
                    .thenComparing(Entry::key))
            .toList();
    if (entries.isEmpty() && id != null) {
      throw new ApiException(404, "no pin has that id");
    }
    if (entries.isEmpty() && (server != null || tool != null)) {
      throw new ApiException(404, "no pin has that " + (tool == null ? "server" : "name"));
    }
    return entries;
  }

  /** By its own name, or as it is shown. */
  private static boolean isCalled(String tool, Entry entry) {
    return entry.key.equals(Pin.keyOf(entry.pin.server(), tool))
        || Appearance.revealed(entry.pin.name()).equals(tool);
  }
}
