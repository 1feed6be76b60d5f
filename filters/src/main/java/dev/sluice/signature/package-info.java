/** Ed25519 HTTP message signatures (RFC 9421) and Content-Digest (RFC 9530). */
@NullMarked
package dev.sluice.signature;

import org.jspecify.annotations.NullMarked;
