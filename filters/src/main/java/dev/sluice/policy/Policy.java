package dev.sluice.policy;

import static java.util.Objects.requireNonNull;

import dev.sluice.block.BlockStyle;
import java.time.Duration;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Everything that decides what happens on a route. */
public final class Policy {

  private final String name;
  private final Mode mode;
  private final BlockStyle blockStyle;
  private final @Nullable String boundIdentity;
  private final @Nullable List<Glob> allowedTools;
  private final List<Glob> deniedTools;
  private final List<Glob> askedTools;
  private final List<RateLimit> rateLimits;
  private final DetectionPolicy detection;
  private final MessageLimits limits;
  private final Set<String> oauthPaths;
  private final Duration firstEventWait;
  private final IdentityHashMap<Setting<?>, Object> settings;
  private final boolean extendsStrict;

  private Policy(Builder builder) {
    settings = new IdentityHashMap<>(builder.settings);
    extendsStrict = builder.extendsStrict;
    name = builder.name;
    mode = builder.mode;
    blockStyle = builder.blockStyle;
    boundIdentity = builder.boundIdentity;
    allowedTools = builder.allowedTools;
    deniedTools = List.copyOf(builder.deniedTools);
    askedTools = List.copyOf(builder.askedTools);
    rateLimits = List.copyOf(builder.rateLimits);
    detection = builder.detection.build();
    limits = builder.limits;
    oauthPaths = builder.oauthPaths;
    firstEventWait = builder.firstEventWait;
  }

  /** Starts a policy from the {@link Preset#BALANCED} values. */
  public static Builder named(String name) {
    return new Builder(name);
  }

  public String name() {
    return name;
  }

  public Mode mode() {
    return mode;
  }

  public BlockStyle blockStyle() {
    return blockStyle;
  }

  /** The identity of every caller on this policy's routes, if the operator fixed one. */
  public @Nullable String boundIdentity() {
    return boundIdentity;
  }

  /**
   * A deny wins. It ignores case and surrounding space, as some servers do when they look a tool
   * up; an allow is exact.
   */
  public boolean allowsTool(String tool) {
    return !deniesTool(tool)
        && (allowedTools == null || allowedTools.stream().anyMatch(glob -> glob.matches(tool)));
  }

  public boolean listsAllowedTools() {
    return allowedTools != null;
  }

  public boolean deniesTool(String tool) {
    return isAmong(deniedTools, tool);
  }

  /** Whether a call needs a person's approval. The name is matched as for a deny. */
  public boolean asksAboutTool(String tool) {
    return isAmong(askedTools, tool);
  }

  private static boolean isAmong(List<Glob> tools, String tool) {
    String stripped = tool.strip();
    for (Glob glob : tools) {
      if (glob.matchesIgnoringCase(stripped)) {
        return true;
      }
    }
    return false;
  }

  public List<RateLimit> rateLimits() {
    return rateLimits;
  }

  public DetectionPolicy detection() {
    return detection;
  }

  public MessageLimits limits() {
    return limits;
  }

  /** The exact paths of OAuth endpoints, whose bodies are meant to hold credentials. */
  public Set<String> oauthPaths() {
    return oauthPaths;
  }

  /** How long the headers of an SSE answer to a POST wait for its first message. */
  public Duration firstEventWait() {
    return firstEventWait;
  }

  public <T> T get(Setting<T> setting) {
    return valueOf(setting, settings, extendsStrict);
  }

  @SuppressWarnings("unchecked") // Only set puts a value under a setting.
  private static <T> T valueOf(
      Setting<T> setting, IdentityHashMap<Setting<?>, Object> stated, boolean extendsStrict) {
    T value = (T) stated.get(setting);
    return value == null ? setting.unstated(extendsStrict) : value;
  }

  /**
   * Later calls replace earlier ones, except that tools to deny or ask about, and limits, add up.
   */
  public static final class Builder {
    private final String name;
    private Mode mode = Mode.ENFORCE;
    private BlockStyle blockStyle = BlockStyle.TOOL_RESULT;
    private @Nullable String boundIdentity;
    private @Nullable List<Glob> allowedTools;
    private final Set<Glob> deniedTools = new LinkedHashSet<>();
    private final Set<Glob> askedTools = new LinkedHashSet<>();
    private final Set<RateLimit> rateLimits = new LinkedHashSet<>();
    private final DetectionPolicy.Builder detection = new DetectionPolicy.Builder();
    private MessageLimits limits = MessageLimits.DEFAULT;
    private Set<String> oauthPaths = Set.of("/authorize", "/token", "/register", "/revoke");
    private Duration firstEventWait = Duration.ofMillis(250);
    private final IdentityHashMap<Setting<?>, Object> settings = new IdentityHashMap<>();
    private boolean extendsStrict;

    private Builder(String name) {
      this.name = name;
    }

    public Builder mode(Mode mode) {
      this.mode = mode;
      return this;
    }

    public Builder blockStyle(BlockStyle blockStyle) {
      this.blockStyle = blockStyle;
      return this;
    }

    public Builder boundIdentity(String boundIdentity) {
      this.boundIdentity = boundIdentity;
      return this;
    }

    /** Allows only these tools. An empty list allows none. */
    public Builder allowTools(List<Glob> tools) {
      allowedTools = List.copyOf(tools);
      return this;
    }

    public Builder denyTools(List<Glob> tools) {
      deniedTools.addAll(tools);
      return this;
    }

    public Builder askAboutTools(List<Glob> tools) {
      askedTools.addAll(tools);
      return this;
    }

    public Builder rateLimit(RateLimit limit) {
      rateLimits.add(limit);
      return this;
    }

    public Builder detection(Consumer<DetectionPolicy.Builder> change) {
      change.accept(detection);
      return this;
    }

    public Builder maxBytes(int maxBytes) {
      limits = new MessageLimits(maxBytes, limits.maxDepth(), limits.maxBatch());
      return this;
    }

    public Builder maxDepth(int maxDepth) {
      limits = new MessageLimits(limits.maxBytes(), maxDepth, limits.maxBatch());
      return this;
    }

    public Builder maxBatch(int maxBatch) {
      limits = new MessageLimits(limits.maxBytes(), limits.maxDepth(), maxBatch);
      return this;
    }

    public Builder oauthPaths(Collection<String> paths) {
      oauthPaths = Set.copyOf(paths);
      return this;
    }

    public Builder firstEventWait(Duration firstEventWait) {
      this.firstEventWait = firstEventWait;
      return this;
    }

    public <T> Builder set(Setting<T> setting, T value) {
      settings.put(setting, requireNonNull(value));
      return this;
    }

    /** For a list to which each layer of a policy adds. What two of them state counts once. */
    public <T> Builder add(Setting<List<T>> setting, List<T> more) {
      return set(
          setting,
          Stream.concat(valueOf(setting, settings, extendsStrict).stream(), more.stream())
              .distinct()
              .toList());
    }

    Builder strictSettings() {
      settings.keySet().removeIf(Setting::isSetByStrict);
      extendsStrict = true;
      return this;
    }

    public Policy build() {
      return new Policy(this);
    }
  }
}
