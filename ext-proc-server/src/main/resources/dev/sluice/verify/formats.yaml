# The documents that `sluice verify` reads. Fields stand in wire order, and no other is allowed.
# A name that ends in ? may be left out; a type that ends in ! must not be empty.
# Types: text, time, count (0 to 2^64-1), integer, flag, any, hex (32 bytes), signature,
# "one of A B", "list of T", "map of T", or another shape.
shapes:
  action_receipt:
    version: count
    action_record: action_record
    signature: signature
    signer_key: hex
    ext?: any
  action_record:
    version: count
    action_id: text!
    parent_action_id?: text
    action_type: one of read derive write delegate authorize spend commit actuate unclassified
    timestamp: time
    principal: text
    actor: text
    delegation_chain: list of text
    target: text!
    intent?: text
    data_classes_in?: list of text
    data_classes_out?: list of text
    side_effect_class: text
    reversibility: text
    policy_hash: text
    verdict: text!
    decision_phase?: text
    defer_id?: text
    resolution_policy?: text
    resolution_source?: text
    session_id?: text
    session_id_original?: text
    session_taint_level?: text
    session_contaminated?: flag
    recent_taint_sources?: list of taint_source
    session_task_id?: text
    session_task_label?: text
    authority_kind?: text
    taint_decision?: text
    taint_decision_reason?: text
    task_override_applied?: flag
    contract_winning_source?: text
    contract_live_verdict?: text
    contract_policy_sources?: list of text
    contract_rule_id?: text
    active_manifest_hash?: text
    contract_hash?: text
    contract_selector_id?: text
    contract_generation?: count
    transport: text!
    method?: text
    layer?: text
    pattern?: text
    severity?: text
    redaction?: redaction
    shield?: shield
    request_id?: text
    chain_prev_hash: text
    chain_seq: count
    run_nonce?: text
    key_transition?: key_transition
    session_control?: session_control
    venue?: text
    jurisdiction?: text
    rulebook_id?: text
    remedy_class?: text
    contestation_window?: text
    precedent_refs?: list of text
  taint_source:
    url: text
    kind: text
    level: count
    timestamp: time
    receipt_id?: text
    match_reason?: text
  redaction:
    profile?: text
    provider?: text
    parser?: text
    total_redactions?: integer
    by_class?: map of integer
    cache_boundary_kept?: flag
  shield:
    pipeline?: text
    total_rewrites?: integer
    extension_probes?: integer
    tracking_beacons?: integer
    agent_traps?: integer
    fingerprint_shim_injected?: flag
    svg_foreign_objects?: integer
    svg_event_handlers?: integer
    svg_external_references?: integer
    svg_hidden_text?: integer
    svg_animation_injections?: integer
    body_bytes?: integer
    scanned_bytes?: integer
    partial?: flag
    adaptive_signals_recorded?: integer
    adaptive_signal_max_per_body?: integer
  key_transition:
    prior_signer_key: text
    prior_chain_seq: count
    prior_chain_hash: text
  session_control:
    kind: one of session_open heartbeat session_close
    open?: open
    heartbeat?: heartbeat
    close?: close
  open:
    run_nonce: text
    open_nonce: text!
    recorder_session: text
    policy_hash: text
    signer_key_epoch: text
    heartbeat_seconds: integer
    chain_open_seq: count
    prior_chain_head?: text
    prior_chain_seq?: count
    genesis_hash?: text
    genesis_anchor_head?: text
    genesis_anchor_log?: text
    posture_capsule_sha256?: text
    posture_signer_key_id?: text
    containment_nonce?: text
    contained_uid?: text
    group_binding?: group_binding
  group_binding:
    group_id: text
    shard_index: integer
    session_id: text
    open_manifest_sha256: text
    signer_key: text
    previous_group_id: text
    previous_open_manifest_sha256: text
  heartbeat:
    run_nonce: text
    open_nonce: text
    beat: count
    chain_head: text
    chain_seq_head: count
    heartbeat_time: text
    fsync_errors_gated: count
    durability_blocks: count
  close:
    run_nonce: text
    open_nonce: text
    final_seq: count
    root_hash: text
    receipt_count: count
    close_reason: text
    fsync_errors_gated: count
    durability_blocks: count

  endorsement:
    version: count
    session_id: text!
    prior_signer_key: hex
    prior_final_seq: count
    prior_tail_hash: hex
    new_signer_key: hex
    rotated_at: time
    endorsement: signature

  recorder_entry:
    v: count
    seq: count
    ts: time
    session_id: text
    trace_id?: text
    type: text!
    event_kind?: text
    transport: text
    summary: text
    detail: any
    raw_ref?: text
    prev_hash: text
    hash: hex

  evidence_receipt:
    record_type: text
    receipt_version: count
    payload_kind: text!
    canonicalization?: canonicalization
    crit?: list of one of canonicalization
    event_id: text!
    timestamp: time
    principal?: text
    actor?: text
    delegation_chain?: list of text
    signature: proof
    chain_seq: count
    chain_prev_hash: text
    active_manifest_hash?: text
    contract_hash?: text
    selector_id?: text
    contract_generation?: count
    policy_hash?: text
    payload: any
  canonicalization:
    jcs_profile: one of pipelock-jcs-rfc8785-nfc-v1
    jcs_version: one of rfc8785
    hash_alg: one of sha256
    sig_alg: one of ed25519
    redaction_ruleset_id: one of pipelock-transform-v1
    redaction_ruleset_version: one of 1
    redaction_ruleset_hash: one of sha256:541896788b42651a202448894583a847db9d1aa081c33a7e1f0512303d72527e
  proof:
    signer_key_id: text!
    key_purpose: text!
    algorithm: one of ed25519
    signature: signature

  proxy_decision:
    action_type: text!
    target: text!
    verdict: text!
    transport: text!
    policy_sources: list of text!
    winning_source: text!
    rule_id?: text
  contract_ratified:
    contract_hash: text!
    ratifier_key_id: text!
    ratified_rule_ids: list of text!
    ratification_decision_per_rule: map of text!
  contract_promote_intent:
    target_manifest_hash: text!
    target_generation?: count
    prior_manifest_hash: text!
    intent_id: text!
  contract_promote_committed:
    target_manifest_hash: text!
    prior_manifest_hash: text!
    intent_id: text!
    validation_outcome: one of accepted rejected
    reject_reason?: text
  contract_rollback_authorized:
    rollback_target_hash: text!
    current_generation?: count
    authorizer_signatures: list of text!
    authorization_id: text!
  contract_rollback_committed:
    rollback_target_hash: text!
    prior_manifest_hash: text!
    authorization_id: text!
    validation_outcome: one of accepted rejected
    reject_reason?: text
  contract_demoted:
    contract_hash: text!
    rule_id: text!
    demotion_reason: text!
    prior_state: text!
    new_state: text!
    aggregation_window: text!
  contract_expired:
    contract_hash: text!
    rule_id: text!
    expiration_reason: text!
  contract_drift:
    contract_hash: text!
    rule_id: text!
    drift_kind: text!
    observation_summary?: text
    missed_windows?: count
    opportunity_status?: text
  shadow_delta:
    contract_hash: text!
    rule_id: text!
    original_verdict: text!
    candidate_verdict: text!
    aggregation: aggregation
  aggregation:
    window_start: time
    window_end: time
    lossless_count: count
    delta_sample_count: count
    exemplar_ids: list of text!
  opportunity_missing:
    contract_hash: text!
    rule_id: text!
    parent_context: text!
    historical_opportunity_rate: text!
    current_opportunity_rate: text!
    window: text!
  key_rotation:
    key_id: text!
    key_purpose: text!
    old_status: text!
    new_status: text!
    roster_hash: text!
    authorization_id: text!
  contract_redaction_request:
    target_contract_hash: text!
    request_kind: one of withdraw_public_proof local_erasure_tombstone
    reason_class: text!
    authorization_id: text!
    tombstone_hash: text!

# The payload kinds of an evidence receipt, each with the purpose that its key must have.
purposes:
  proxy_decision: receipt-signing
  contract_ratified: receipt-signing
  contract_promote_intent: contract-activation-signing
  contract_promote_committed: receipt-signing
  contract_rollback_authorized: contract-activation-signing
  contract_rollback_committed: receipt-signing
  contract_demoted: receipt-signing
  contract_expired: receipt-signing
  contract_drift: receipt-signing
  shadow_delta: receipt-signing
  opportunity_missing: receipt-signing
  key_rotation: contract-activation-signing
  contract_redaction_request: contract-activation-signing
