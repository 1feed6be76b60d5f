package dev.sluice.web;

import com.google.common.primitives.Longs;
import dev.sluice.block.BlockReason;
import dev.sluice.block.Cause;
import dev.sluice.http.Headers;
import dev.sluice.mcp.UnreadableException;
import dev.sluice.policy.Glob;
import dev.sluice.policy.Policy;
import dev.sluice.policy.Setting;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Which files may pass, given that they cannot be read. */
public final class MediaPolicy {
  private static final String UNKNOWN = "application/octet-stream";

  public static final Setting<List<Glob>> ALLOW = Setting.of(List.of(new Glob("*")));
  public static final Setting<List<Glob>> DENY = Setting.of(List.of());
  public static final Setting<Long> MAX_SIZE = Setting.of(Long.MAX_VALUE);
  public static final Setting<Boolean> UPLOAD_ARCHIVES = Setting.of(true, false);

  private MediaPolicy() {}

  /** Why a body that is all there may not pass, if it is a file and may not. */
  public static @Nullable Cause problemWithWhole(byte[] content, Headers response, Policy policy) {
    return Signature.of(content) != null || Sniffer.isBinary(content)
        ? problemWith(content, response, policy)
        : null;
  }

  /** Why a file that begins with these bytes may not be downloaded, if it may not. */
  public static @Nullable Cause problemWith(byte[] start, Headers response, Policy policy) {
    Label label = Label.of(response);
    String type = typeOf(start, label, response);
    if (matches(policy.get(DENY), type) || matches(policy.get(DENY), label.type())) {
      return refusal("the policy does not allow downloads of this type", "deny");
    }
    if (!matches(policy.get(ALLOW), type)) {
      return refusal("the policy does not allow downloads of this type", "allow");
    }
    return problemWithSize(Math.max(start.length, declaredSize(response)), policy);
  }

  public static @Nullable Cause problemWithSize(long bytes, Policy policy) {
    long most = policy.get(MAX_SIZE);
    return bytes > most
        ? refusal("the download is larger than the limit of " + most + " bytes", "max_size")
        : null;
  }

  /** The label counts only as far as the bytes do not contradict it. */
  private static String typeOf(byte[] start, Label label, Headers response) {
    Signature format = Signature.of(start);
    if (format != null) {
      return format.type();
    }
    boolean fromTheMiddle =
        response.number(":status") == 206 && !response.text("content-range").startsWith("bytes 0-");
    boolean belied = label.isTextual() || (Signature.existsFor(label.type()) && !fromTheMiddle);
    return belied || label.type().isEmpty() ? UNKNOWN : label.type();
  }

  /** Of the whole file, so that it cannot be had in ranges. */
  private static long declaredSize(Headers response) {
    String range = response.text("content-range");
    Long whole = Longs.tryParse(range.substring(range.lastIndexOf('/') + 1));
    return Math.max(whole == null ? -1 : whole, response.number("content-length"));
  }

  private static boolean matches(List<Glob> globs, String type) {
    return globs.stream().anyMatch(glob -> glob.matchesIgnoringCase(type));
  }

  static void checkArchiveUpload(Policy policy) throws UnreadableException {
    if (!policy.get(UPLOAD_ARCHIVES)) {
      throw UnreadableException.refused(
          refusal("the request holds an archive, which cannot be read", "upload_archives"));
    }
  }

  static boolean isRefusal(UnreadableException e) {
    return e.why().reason() == BlockReason.MEDIA_POLICY;
  }

  private static Cause refusal(String clause, String key) {
    return new Cause(BlockReason.MEDIA_POLICY, clause + " (media." + key + ")")
        .withRule("media." + key);
  }
}
