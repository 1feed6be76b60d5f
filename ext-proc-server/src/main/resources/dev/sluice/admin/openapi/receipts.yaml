paths:
  /receipts/head:
    get:
      operationId: getReceiptHead
      summary: This replica's latest receipt, once it is safe on the disk.
      responses:
        "200":
          description: The head of the chain.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/ReceiptHead"}
        "409": {description: Receipts are off.}
  /receipts/keys:
    get:
      operationId: listReceiptKeys
      summary: The public keys of the chains in this replica's data_dir, the one in use first.
      responses:
        "200":
          description: The same as the well-known directory.
          content:
            application/json:
              schema:
                type: object
                required: [keys]
                properties:
                  keys:
                    type: array
                    items:
                      type: object
                      required: [keyid, alg, public_key, use]
                      properties:
                        keyid: {type: string}
                        alg: {type: string}
                        public_key: {type: string}
                        use: {type: string}
  /receipts/rotate:
    post:
      operationId: rotateReceiptKey
      summary: Continue this replica's chain with a new key, which the old one endorses.
      responses:
        "200":
          description: The first receipt of the new key.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/ReceiptHead"}
        "409": {description: "Receipts are off, or the key comes from receipts.key_file."}
components:
  schemas:
    ReceiptHead:
      type: object
      required: [chain, seq, hash, key, policy_hash, receipt]
      properties:
        chain: {type: string}
        seq: {type: integer}
        hash: {type: string}
        key: {type: string}
        policy_hash: {type: string, description: That of the configuration in force.}
        receipt: {type: string, description: The line as it is in the file.}
