package dev.sluice.verify;

import com.fasterxml.jackson.databind.node.ObjectNode;

/** A retiring key's word that a chain goes on, after a given receipt, under a new key. */
record Endorsement(
    Place place, String session, String oldKey, long finalSeq, String tailHash, String newKey) {

  static Endorsement verify(Place place, ObjectNode given) throws Invalid {
    Formats.checkVersion("endorsement", given.path("version"), 1, 1);
    ObjectNode fields = Formats.check("endorsement", given, "");
    String signature = fields.remove("endorsement").asText();
    Endorsement endorsement =
        new Endorsement(
            place,
            fields.path("session_id").asText(),
            fields.path("prior_signer_key").asText(),
            fields.path("prior_final_seq").asLong(),
            fields.path("prior_tail_hash").asText(),
            fields.path("new_signer_key").asText());
    Invalid.unless(!endorsement.oldKey.equals(endorsement.newKey), "a key endorses itself");
    String signed =
        "pipelock-rotation-endorsement-v1\0"
            + Canonical.escapedAsInGo(Canonical.IN_ORDER.of(fields));
    Invalid.unless(
        Crypto.signed(endorsement.oldKey, Crypto.sha256(signed).asBytes(), signature),
        Crypto.BAD_SIGNATURE);
    return endorsement;
  }
}
