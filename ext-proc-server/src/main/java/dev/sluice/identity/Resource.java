package dev.sluice.identity;

import java.net.URI;
import java.util.Set;

/** The URL by which clients know a protected MCP server (RFC 9728). */
public record Resource(URI url) {
  static final String WELL_KNOWN = "/.well-known/oauth-protected-resource";

  String metadataPath() {
    return WELL_KNOWN + withoutLastSlash(url.getRawPath());
  }

  String metadataUrl() {
    return url.getScheme() + "://" + url.getRawAuthority() + metadataPath();
  }

  /** Clients differ on a slash at the end, and ask for a token either way. */
  boolean isAmong(Set<String> audiences) {
    String bare = withoutLastSlash(url.toString());
    return audiences.contains(bare) || audiences.contains(bare + "/");
  }

  private static String withoutLastSlash(String text) {
    return text.endsWith("/") ? text.substring(0, text.length() - 1) : text;
  }
}
