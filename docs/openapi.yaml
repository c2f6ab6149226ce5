openapi: 3.1.0
info:
  title: depstudy
  version: 0.3.1
  description: |
    Depreciation studies, from plant records to filed schedules. The sections follow a study's order.

    - Send `Authorization: Bearer TOKEN`, with a token from **API tokens** in the application.
    - Amounts are dollars, `_percent` fields are percents, and a figure that is unknown is null.
    - After a 202, poll the address in `Location` until `status` is `succeeded`, `failed` or `cancelled`.
    - Every error is JSON, with a `detail` that names the cause.
paths:
  /api/v1/accounts/:
    get:
      operationId: accounts_list
      description: Plant accounts. Importing creates them; one can be deleted only
        while it is empty.
      summary: Lists them
      parameters:
      - in: query
        name: function
        schema:
          type: string
          enum:
          - distribution
          - gas_production
          - general
          - hydro
          - intangible
          - nuclear
          - other_production
          - regional
          - steam
          - storage
          - transmission
          - unclassified
        description: |-
          * `intangible` - Intangible plant
          * `steam` - Steam production
          * `nuclear` - Nuclear production
          * `hydro` - Hydraulic production
          * `other_production` - Other production
          * `gas_production` - Gas production and gathering
          * `storage` - Storage
          * `transmission` - Transmission
          * `distribution` - Distribution
          * `regional` - Regional transmission and market operation
          * `general` - General plant
          * `unclassified` - Unclassified
      - in: query
        name: number
        schema:
          type: string
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: site
        schema:
          type: string
      - in: query
        name: unit
        schema:
          type: string
      - in: query
        name: utility
        schema:
          type: integer
      tags:
      - Plant records
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedAccountList'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
    post:
      operationId: accounts_create
      description: Plant accounts. Importing creates them; one can be deleted only
        while it is empty.
      summary: Adds one
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~][ -~]{0,254}$
        description: 'Any unique text, such as a UUID. For 24 hours after a request
          succeeds, a retry with the same key does nothing and gets the first reply,
          with `Idempotent-Replayed: true`. The same key with another address or body
          gets 422.'
      tags:
      - Plant records
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/AccountRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Account'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/accounts/{id}/:
    get:
      operationId: accounts_retrieve
      description: Plant accounts. Importing creates them; one can be deleted only
        while it is empty.
      summary: Reads one
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - Plant records
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Account'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
    patch:
      operationId: accounts_partial_update
      description: Plant accounts. Importing creates them; one can be deleted only
        while it is empty.
      summary: Changes the fields given
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - Plant records
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedAccountRequest'
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Account'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
    delete:
      operationId: accounts_destroy
      description: Plant accounts. Importing creates them; one can be deleted only
        while it is empty.
      summary: Deletes one
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - Plant records
      security:
      - token: []
      - cookieAuth: []
      responses:
        '204':
          description: No response body
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/accounts/{id}/roll-forward/:
    get:
      operationId: accounts_roll_forward_list
      description: The account's own plant by year, after corrections, against the
        book balances.
      summary: The account's own plant by year, after corrections, against the book
        balances
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: year
        schema:
          type: integer
          maximum: 2200
          minimum: 1800
        description: Leaves out what is later than this year.
      tags:
      - Plant records
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedYearList'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/accounts/{id}/vintages/:
    get:
      operationId: accounts_vintages_list
      description: The account's own plant by vintage. Empty if the survivors of each
        are not known.
      summary: The account's own plant by vintage
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: year
        schema:
          type: integer
          maximum: 2200
          minimum: 1800
        description: Leaves out what is later than this year.
      tags:
      - Plant records
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedVintageList'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/archive-imports/:
    get:
      operationId: archive_imports_list
      description: Archives imported as studies. Poll until `status` is `succeeded`
        or `failed`.
      summary: Lists them
      parameters:
      - in: query
        name: organization
        schema:
          type: integer
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      tags:
      - Filing
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedArchiveImportList'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
    post:
      operationId: archive_imports_create
      description: Archives imported as studies. Poll until `status` is `succeeded`
        or `failed`.
      summary: Adds one
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~][ -~]{0,254}$
        description: 'Any unique text, such as a UUID. For 24 hours after a request
          succeeds, a retry with the same key does nothing and gets the first reply,
          with `Idempotent-Replayed: true`. The same key with another address or body
          gets 422.'
      tags:
      - Filing
      requestBody:
        content:
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ArchiveUploadRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ArchiveImport'
          description: ''
          headers:
            Location:
              description: The address to poll.
              schema:
                type: string
                format: uri
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/archive-imports/{id}/:
    get:
      operationId: archive_imports_retrieve
      description: Archives imported as studies. Poll until `status` is `succeeded`
        or `failed`.
      summary: Reads one
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - Filing
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ArchiveImport'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/audit-events/:
    get:
      operationId: audit_events_list
      description: Who did what and when, newest first. Events cannot be changed or
        deleted.
      summary: Lists them
      parameters:
      - in: query
        name: actor_name
        schema:
          type: string
        description: Who
      - in: query
        name: organization
        schema:
          type: integer
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: record_id
        schema:
          type: integer
      - in: query
        name: record_name
        schema:
          type: string
        description: Record
      - in: query
        name: record_type
        schema:
          type: string
        description: Kind of record
      - in: query
        name: since
        schema:
          type: string
          format: date
        description: From
      - in: query
        name: until
        schema:
          type: string
          format: date
        description: To
      - in: query
        name: verb
        schema:
          type: string
        description: Action
      tags:
      - People
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedAuditEventList'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/audit-events/{id}/:
    get:
      operationId: audit_events_retrieve
      description: Who did what and when, newest first. Events cannot be changed or
        deleted.
      summary: Reads one
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - People
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/AuditEvent'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/batches/:
    get:
      operationId: batches_list
      description: Rows that entered the ledger together. `origin` is the import that
        brought them.
      summary: Lists them
      parameters:
      - in: query
        name: origin
        schema:
          type: integer
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: utility
        schema:
          type: integer
      tags:
      - Importing
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedBatchList'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/batches/{id}/:
    get:
      operationId: batches_retrieve
      description: Rows that entered the ledger together. `origin` is the import that
        brought them.
      summary: Reads one
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - Importing
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Batch'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/batches/{id}/source/:
    get:
      operationId: batches_source_retrieve
      description: The file, exactly as it was uploaded.
      summary: The file, exactly as it was uploaded
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - Importing
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/octet-stream:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/batches/{id}/withdraw/:
    post:
      operationId: batches_withdraw_create
      description: Take the batch out of the ledger. Its rows and its source file
        are kept.
      summary: Take the batch out of the ledger
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~][ -~]{0,254}$
        description: 'Any unique text, such as a UUID. For 24 hours after a request
          succeeds, a retry with the same key does nothing and gets the first reply,
          with `Idempotent-Replayed: true`. The same key with another address or body
          gets 422.'
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - Importing
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/WithdrawalRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Batch'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/book-reserves/:
    get:
      operationId: book_reserves_list
      description: Imported book reserves, in dollars. For an account and year, the
        latest batch's holds.
      summary: Lists them
      parameters:
      - in: query
        name: account
        schema:
          type: integer
      - in: query
        name: batch
        schema:
          type: integer
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: utility
        schema:
          type: integer
      - in: query
        name: year
        schema:
          type: integer
      tags:
      - Plant records
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedBookReserveList'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/book-reserves/{id}/:
    get:
      operationId: book_reserves_retrieve
      description: Imported book reserves, in dollars. For an account and year, the
        latest batch's holds.
      summary: Reads one
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - Plant records
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/BookReserve'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/cases/:
    get:
      operationId: cases_list
      description: Shared counter-studies and settled cases. `frozen_as` is a version
        like any other.
      summary: Lists them
      parameters:
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: version
        schema:
          type: integer
      tags:
      - Review
      security:
      - token: []
      - cookieAuth: []
      - link: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedCaseList'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/cases/{id}/:
    get:
      operationId: cases_retrieve
      description: Shared counter-studies and settled cases. `frozen_as` is a version
        like any other.
      summary: Reads one
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - Review
      security:
      - token: []
      - cookieAuth: []
      - link: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Case'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/cases/{id}/withdraw/:
    post:
      operationId: cases_withdraw_create
      description: Shared counter-studies and settled cases. `frozen_as` is a version
        like any other.
      summary: Shared counter-studies and settled cases
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~][ -~]{0,254}$
        description: 'Any unique text, such as a UUID. For 24 hours after a request
          succeeds, a retry with the same key does nothing and gets the first reply,
          with `Idempotent-Replayed: true`. The same key with another address or body
          gets 422.'
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - Review
      security:
      - token: []
      - cookieAuth: []
      - link: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Case'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/combinations/:
    get:
      operationId: combinations_list
      description: Accounts whose life and salvage are analysed as one. Each accrues
        on its own plant.
      summary: Lists them
      parameters:
      - in: query
        name: account
        schema:
          type: integer
      - in: query
        name: in_force
        schema:
          type: boolean
        description: False lists those undone.
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: utility
        schema:
          type: integer
      tags:
      - Auditing
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedCombinationList'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
    post:
      operationId: combinations_create
      description: Accounts whose life and salvage are analysed as one. Each accrues
        on its own plant.
      summary: Adds one
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~][ -~]{0,254}$
        description: 'Any unique text, such as a UUID. For 24 hours after a request
          succeeds, a retry with the same key does nothing and gets the first reply,
          with `Idempotent-Replayed: true`. The same key with another address or body
          gets 422.'
      tags:
      - Auditing
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/CombinationRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Combination'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/combinations/{id}/:
    get:
      operationId: combinations_retrieve
      description: Accounts whose life and salvage are analysed as one. Each accrues
        on its own plant.
      summary: Reads one
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - Auditing
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Combination'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/combinations/{id}/undo/:
    post:
      operationId: combinations_undo_create
      description: Undoes the decision, and keeps the record of it.
      summary: Undoes the decision, and keeps the record of it
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~][ -~]{0,254}$
        description: 'Any unique text, such as a UUID. For 24 hours after a request
          succeeds, a retry with the same key does nothing and gets the first reply,
          with `Idempotent-Replayed: true`. The same key with another address or body
          gets 422.'
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - Auditing
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Combination'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/corrections/:
    get:
      operationId: corrections_list
      description: |-
        Give a `transaction` and the fields that change, or `remove`; or an `account` and an entry.

        One that removes its transaction has an empty `type`.
      summary: Lists them
      parameters:
      - in: query
        name: account
        schema:
          type: integer
      - in: query
        name: in_force
        schema:
          type: boolean
        description: False lists those undone.
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: utility
        schema:
          type: integer
      tags:
      - Auditing
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedCorrectionList'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
    post:
      operationId: corrections_create
      description: |-
        Give a `transaction` and the fields that change, or `remove`; or an `account` and an entry.

        One that removes its transaction has an empty `type`.
      summary: Adds one
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~][ -~]{0,254}$
        description: 'Any unique text, such as a UUID. For 24 hours after a request
          succeeds, a retry with the same key does nothing and gets the first reply,
          with `Idempotent-Replayed: true`. The same key with another address or body
          gets 422.'
      tags:
      - Auditing
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/CorrectionRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Correction'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/corrections/{id}/:
    get:
      operationId: corrections_retrieve
      description: |-
        Give a `transaction` and the fields that change, or `remove`; or an `account` and an entry.

        One that removes its transaction has an empty `type`.
      summary: Reads one
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - Auditing
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Correction'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/corrections/{id}/undo/:
    post:
      operationId: corrections_undo_create
      description: Undoes the decision, and keeps the record of it.
      summary: Undoes the decision, and keeps the record of it
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~][ -~]{0,254}$
        description: 'Any unique text, such as a UUID. For 24 hours after a request
          succeeds, a retry with the same key does nothing and gets the first reply,
          with `Idempotent-Replayed: true`. The same key with another address or body
          gets 422.'
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - Auditing
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Correction'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/curve/:
    get:
      operationId: curve_retrieve
      description: The table and the origin of any curve.
      summary: The table and the origin of any curve
      parameters:
      - in: query
        name: name
        schema:
          type: string
          minLength: 1
          default: 55-R2.5
          maxLength: 500
        description: Of any family.
      - in: query
        name: organization
        schema:
          type: integer
        description: To use its own tables.
      tags:
      - Analyses
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Curve'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/curve-tables/:
    get:
      operationId: curve_tables_list
      description: An organization's own survivor tables. Each is the curve type `Table(name)`.
      summary: Lists them
      parameters:
      - in: query
        name: name
        schema:
          type: string
      - in: query
        name: organization
        schema:
          type: integer
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: replaces_iowa
        schema:
          type: boolean
      tags:
      - Analyses
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedUploadedCurveList'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
    post:
      operationId: curve_tables_create
      description: An organization's own survivor tables. Each is the curve type `Table(name)`.
      summary: Adds one
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~][ -~]{0,254}$
        description: 'Any unique text, such as a UUID. For 24 hours after a request
          succeeds, a retry with the same key does nothing and gets the first reply,
          with `Idempotent-Replayed: true`. The same key with another address or body
          gets 422.'
      tags:
      - Analyses
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/UploadedCurveRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/UploadedCurve'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/curve-tables/{id}/:
    get:
      operationId: curve_tables_retrieve
      description: An organization's own survivor tables. Each is the curve type `Table(name)`.
      summary: Reads one
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - Analyses
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/UploadedCurve'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
    patch:
      operationId: curve_tables_partial_update
      description: An organization's own survivor tables. Each is the curve type `Table(name)`.
      summary: Changes the fields given
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - Analyses
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedUploadedCurveRequest'
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/UploadedCurve'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
    delete:
      operationId: curve_tables_destroy
      description: An organization's own survivor tables. Each is the curve type `Table(name)`.
      summary: Deletes one
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - Analyses
      security:
      - token: []
      - cookieAuth: []
      responses:
        '204':
          description: No response body
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/exclusions/:
    get:
      operationId: exclusions_list
      description: Transactions, years or vintages left out of life or salvage analysis.
      summary: Lists them
      parameters:
      - in: query
        name: account
        schema:
          type: integer
      - in: query
        name: in_force
        schema:
          type: boolean
        description: False lists those undone.
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: utility
        schema:
          type: integer
      tags:
      - Auditing
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedExclusionList'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
    post:
      operationId: exclusions_create
      description: Transactions, years or vintages left out of life or salvage analysis.
      summary: Adds one
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~][ -~]{0,254}$
        description: 'Any unique text, such as a UUID. For 24 hours after a request
          succeeds, a retry with the same key does nothing and gets the first reply,
          with `Idempotent-Replayed: true`. The same key with another address or body
          gets 422.'
      tags:
      - Auditing
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ExclusionRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Exclusion'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/exclusions/{id}/:
    get:
      operationId: exclusions_retrieve
      description: Transactions, years or vintages left out of life or salvage analysis.
      summary: Reads one
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - Auditing
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Exclusion'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/exclusions/{id}/undo/:
    post:
      operationId: exclusions_undo_create
      description: Undoes the decision, and keeps the record of it.
      summary: Undoes the decision, and keeps the record of it
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~][ -~]{0,254}$
        description: 'Any unique text, such as a UUID. For 24 hours after a request
          succeeds, a retry with the same key does nothing and gets the first reply,
          with `Idempotent-Replayed: true`. The same key with another address or body
          gets 422.'
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - Auditing
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Exclusion'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/explanations/:
    get:
      operationId: explanations_list
      description: Why a finding needs no correction. Undoing one reopens its finding.
      summary: Lists them
      parameters:
      - in: query
        name: account
        schema:
          type: integer
      - in: query
        name: in_force
        schema:
          type: boolean
        description: False lists those undone.
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: utility
        schema:
          type: integer
      tags:
      - Auditing
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedExplanationList'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
    post:
      operationId: explanations_create
      description: Why a finding needs no correction. Undoing one reopens its finding.
      summary: Adds one
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~][ -~]{0,254}$
        description: 'Any unique text, such as a UUID. For 24 hours after a request
          succeeds, a retry with the same key does nothing and gets the first reply,
          with `Idempotent-Replayed: true`. The same key with another address or body
          gets 422.'
      tags:
      - Auditing
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ExplanationRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Explanation'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/explanations/{id}/:
    get:
      operationId: explanations_retrieve
      description: Why a finding needs no correction. Undoing one reopens its finding.
      summary: Reads one
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - Auditing
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Explanation'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/explanations/{id}/undo/:
    post:
      operationId: explanations_undo_create
      description: Undoes the decision, and keeps the record of it.
      summary: Undoes the decision, and keeps the record of it
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~][ -~]{0,254}$
        description: 'Any unique text, such as a UUID. For 24 hours after a request
          succeeds, a retry with the same key does nothing and gets the first reply,
          with `Idempotent-Replayed: true`. The same key with another address or body
          gets 422.'
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - Auditing
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Explanation'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/import-layouts/:
    get:
      operationId: import_layouts_list
      description: The layouts that can be imported, each with a template.
      summary: Lists them
      tags:
      - Importing
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: array
                items:
                  $ref: '#/components/schemas/Template'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/import-mappings/:
    get:
      operationId: import_mappings_list
      description: Committing an import saves its options, for the next file with
        the same headers.
      summary: Lists them
      parameters:
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: utility
        schema:
          type: integer
      tags:
      - Importing
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedSavedMappingList'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
    post:
      operationId: import_mappings_create
      description: Committing an import saves its options, for the next file with
        the same headers.
      summary: Adds one
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~][ -~]{0,254}$
        description: 'Any unique text, such as a UUID. For 24 hours after a request
          succeeds, a retry with the same key does nothing and gets the first reply,
          with `Idempotent-Replayed: true`. The same key with another address or body
          gets 422.'
      tags:
      - Importing
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/SavedMappingRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/SavedMapping'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/import-mappings/{id}/:
    get:
      operationId: import_mappings_retrieve
      description: Committing an import saves its options, for the next file with
        the same headers.
      summary: Reads one
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - Importing
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/SavedMapping'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
    patch:
      operationId: import_mappings_partial_update
      description: Committing an import saves its options, for the next file with
        the same headers.
      summary: Changes the fields given
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - Importing
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedSavedMappingRequest'
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/SavedMapping'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
    delete:
      operationId: import_mappings_destroy
      description: Committing an import saves its options, for the next file with
        the same headers.
      summary: Deletes one
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - Importing
      security:
      - token: []
      - cookieAuth: []
      responses:
        '204':
          description: No response body
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/imports/:
    get:
      operationId: imports_list
      description: Files of plant records. Poll until `status` is `succeeded`, `failed`
        or `cancelled`.
      summary: Lists them
      parameters:
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: sha256
        schema:
          type: string
      - in: query
        name: utility
        schema:
          type: integer
      tags:
      - Importing
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedListedImportList'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
    post:
      operationId: imports_create
      description: Upload a file, to review it or to commit it at once.
      summary: Upload a file, to review it or to commit it at once
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~][ -~]{0,254}$
        description: 'Any unique text, such as a UUID. For 24 hours after a request
          succeeds, a retry with the same key does nothing and gets the first reply,
          with `Idempotent-Replayed: true`. The same key with another address or body
          gets 422.'
      tags:
      - Importing
      requestBody:
        content:
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/UploadRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Import'
          description: ''
          headers:
            Location:
              description: The address to poll.
              schema:
                type: string
                format: uri
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/imports/{id}/:
    get:
      operationId: imports_retrieve
      description: Files of plant records. Poll until `status` is `succeeded`, `failed`
        or `cancelled`.
      summary: Reads one
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - Importing
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Import'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
    delete:
      operationId: imports_destroy
      description: Files of plant records. Poll until `status` is `succeeded`, `failed`
        or `cancelled`.
      summary: Deletes one
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - Importing
      security:
      - token: []
      - cookieAuth: []
      responses:
        '204':
          description: No response body
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/imports/{id}/commit/:
    post:
      operationId: imports_commit_create
      description: Store the file in the ledger, all or nothing.
      summary: Store the file in the ledger, all or nothing
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~][ -~]{0,254}$
        description: 'Any unique text, such as a UUID. For 24 hours after a request
          succeeds, a retry with the same key does nothing and gets the first reply,
          with `Idempotent-Replayed: true`. The same key with another address or body
          gets 422.'
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - Importing
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/CommitRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/CommitRequest'
      security:
      - token: []
      - cookieAuth: []
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Import'
          description: ''
          headers:
            Location:
              description: The address to poll.
              schema:
                type: string
                format: uri
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/imports/{id}/reread/:
    post:
      operationId: imports_reread_create
      description: Read the file again, with these options added. Null unsets one.
      summary: Read the file again, with these options added
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~][ -~]{0,254}$
        description: 'Any unique text, such as a UUID. For 24 hours after a request
          succeeds, a retry with the same key does nothing and gets the first reply,
          with `Idempotent-Replayed: true`. The same key with another address or body
          gets 422.'
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - Importing
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/RevisionRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/RevisionRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Import'
          description: ''
          headers:
            Location:
              description: The address to poll.
              schema:
                type: string
                format: uri
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/inclusions/:
    get:
      operationId: inclusions_list
      description: Outlier, final or reimbursed retirements, or the proceeds of sales,
        brought into analysis.
      summary: Lists them
      parameters:
      - in: query
        name: account
        schema:
          type: integer
      - in: query
        name: in_force
        schema:
          type: boolean
        description: False lists those undone.
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: utility
        schema:
          type: integer
      tags:
      - Auditing
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedInclusionList'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
    post:
      operationId: inclusions_create
      description: Outlier, final or reimbursed retirements, or the proceeds of sales,
        brought into analysis.
      summary: Adds one
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~][ -~]{0,254}$
        description: 'Any unique text, such as a UUID. For 24 hours after a request
          succeeds, a retry with the same key does nothing and gets the first reply,
          with `Idempotent-Replayed: true`. The same key with another address or body
          gets 422.'
      tags:
      - Auditing
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/InclusionRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Inclusion'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/inclusions/{id}/:
    get:
      operationId: inclusions_retrieve
      description: Outlier, final or reimbursed retirements, or the proceeds of sales,
        brought into analysis.
      summary: Reads one
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - Auditing
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Inclusion'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/inclusions/{id}/undo/:
    post:
      operationId: inclusions_undo_create
      description: Undoes the decision, and keeps the record of it.
      summary: Undoes the decision, and keeps the record of it
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~][ -~]{0,254}$
        description: 'Any unique text, such as a UUID. For 24 hours after a request
          succeeds, a retry with the same key does nothing and gets the first reply,
          with `Idempotent-Replayed: true`. The same key with another address or body
          gets 422.'
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - Auditing
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Inclusion'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/invitations/:
    get:
      operationId: invitations_list
      description: Invitations to become a member, which only admins see.
      summary: Lists them
      parameters:
      - in: query
        name: email
        schema:
          type: string
      - in: query
        name: organization
        schema:
          type: integer
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      tags:
      - People
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedInvitationList'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
    post:
      operationId: invitations_create
      description: Invites an address, in place of any earlier invitation of it.
      summary: Invites an address, in place of any earlier invitation of it
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~][ -~]{0,254}$
        description: 'Any unique text, such as a UUID. For 24 hours after a request
          succeeds, a retry with the same key does nothing and gets the first reply,
          with `Idempotent-Replayed: true`. The same key with another address or body
          gets 422.'
      tags:
      - People
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/InvitationRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/NewInvitation'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/invitations/{id}/:
    get:
      operationId: invitations_retrieve
      description: Invitations to become a member, which only admins see.
      summary: Reads one
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - People
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invitation'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/invitations/{id}/revoke/:
    post:
      operationId: invitations_revoke_create
      description: Revokes the invitation, if it is still pending.
      summary: Revokes the invitation, if it is still pending
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~][ -~]{0,254}$
        description: 'Any unique text, such as a UUID. For 24 hours after a request
          succeeds, a retry with the same key does nothing and gets the first reply,
          with `Idempotent-Replayed: true`. The same key with another address or body
          gets 422.'
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - People
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invitation'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/jobs/:
    get:
      operationId: jobs_list
      description: Work on the workers. Poll until `status` is `succeeded`, `failed`
        or `cancelled`.
      summary: Lists them
      parameters:
      - in: query
        name: organization
        schema:
          type: integer
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: parent
        schema:
          type: integer
      - in: query
        name: status
        schema:
          type: string
          enum:
          - cancelled
          - failed
          - queued
          - running
          - succeeded
          - waiting
        description: |-
          * `queued` - Queued
          * `running` - Running
          * `waiting` - Running in parts
          * `succeeded` - Succeeded
          * `failed` - Failed
          * `cancelled` - Cancelled
      tags:
      - Jobs
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedJobList'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/jobs/{id}/:
    get:
      operationId: jobs_retrieve
      description: Work on the workers. Poll until `status` is `succeeded`, `failed`
        or `cancelled`.
      summary: Reads one
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - Jobs
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/jobs/{id}/cancel/:
    post:
      operationId: jobs_cancel_create
      description: Stops the job and its parts, unless it has ended.
      summary: Stops the job and its parts, unless it has ended
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~][ -~]{0,254}$
        description: 'Any unique text, such as a UUID. For 24 hours after a request
          succeeds, a retry with the same key does nothing and gets the first reply,
          with `Idempotent-Replayed: true`. The same key with another address or body
          gets 422.'
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - Jobs
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/kinds/:
    get:
      operationId: kinds_list
      description: The kinds of analysis that a run can be.
      summary: The kinds of analysis that a run can be
      tags:
      - Analyses
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: array
                items:
                  $ref: '#/components/schemas/Kind'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/me/:
    get:
      operationId: me_retrieve
      description: The user whom the token belongs to.
      summary: The user whom the token belongs to
      tags:
      - People
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/User'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
    patch:
      operationId: me_partial_update
      description: The user whom the token belongs to.
      summary: The user whom the token belongs to
      tags:
      - People
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedUserRequest'
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/User'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/members/:
    get:
      operationId: members_list
      description: Members join by invitation. Removing or demoting the last admin
        gets 409.
      summary: Lists them
      parameters:
      - in: query
        name: email
        schema:
          type: string
      - in: query
        name: organization
        schema:
          type: integer
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: role
        schema:
          type: string
          enum:
          - admin
          - analyst
          - viewer
        description: |-
          * `admin` - Admin
          * `analyst` - Analyst
          * `viewer` - Viewer
      tags:
      - People
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedMembershipList'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/members/{id}/:
    get:
      operationId: members_retrieve
      description: Members join by invitation. Removing or demoting the last admin
        gets 409.
      summary: Reads one
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - People
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Membership'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
    patch:
      operationId: members_partial_update
      description: Members join by invitation. Removing or demoting the last admin
        gets 409.
      summary: Changes the fields given
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - People
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedMembershipRequest'
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Membership'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
    delete:
      operationId: members_destroy
      description: Members join by invitation. Removing or demoting the last admin
        gets 409.
      summary: Deletes one
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - People
      security:
      - token: []
      - cookieAuth: []
      responses:
        '204':
          description: No response body
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/members/{id}/reset-password/:
    post:
      operationId: members_reset_password_create
      description: Issues a link at which the member chooses a new password.
      summary: Issues a link at which the member chooses a new password
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~][ -~]{0,254}$
        description: 'Any unique text, such as a UUID. For 24 hours after a request
          succeeds, a retry with the same key does nothing and gets the first reply,
          with `Idempotent-Replayed: true`. The same key with another address or body
          gets 422.'
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - People
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Link'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/notifications/:
    get:
      operationId: notifications_list
      description: The notifications that you have not read yet.
      summary: Lists them
      parameters:
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      tags:
      - Review
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedNotificationList'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/notifications/read/:
    post:
      operationId: notifications_read_create
      description: The notifications that you have not read yet.
      summary: The notifications that you have not read yet
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~][ -~]{0,254}$
        description: 'Any unique text, such as a UUID. For 24 hours after a request
          succeeds, a retry with the same key does nothing and gets the first reply,
          with `Idempotent-Replayed: true`. The same key with another address or body
          gets 422.'
      tags:
      - Review
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReadRequest'
      security:
      - token: []
      - cookieAuth: []
      responses:
        '204':
          description: No response body
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/organizations/:
    get:
      operationId: organizations_list
      description: The organizations of which you are a member.
      summary: Lists them
      parameters:
      - in: query
        name: name
        schema:
          type: string
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      tags:
      - People
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedOrganizationList'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
    post:
      operationId: organizations_create
      description: Adds an organization. Only the installation's operator may, as
        its first admin.
      summary: Adds an organization
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~][ -~]{0,254}$
        description: 'Any unique text, such as a UUID. For 24 hours after a request
          succeeds, a retry with the same key does nothing and gets the first reply,
          with `Idempotent-Replayed: true`. The same key with another address or body
          gets 422.'
      tags:
      - People
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/OrganizationRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Organization'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/organizations/{id}/:
    get:
      operationId: organizations_retrieve
      description: The organizations of which you are a member.
      summary: Reads one
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - People
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Organization'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
    patch:
      operationId: organizations_partial_update
      description: The organizations of which you are a member.
      summary: Changes the fields given
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - People
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedOrganizationRequest'
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Organization'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/present-parameters/:
    get:
      operationId: present_parameters_list
      description: Imported present parameters and rates. For an account, the latest
        batch's row holds.
      summary: Lists them
      parameters:
      - in: query
        name: account
        schema:
          type: integer
      - in: query
        name: batch
        schema:
          type: integer
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: utility
        schema:
          type: integer
      tags:
      - Plant records
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedPresentParametersList'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/present-parameters/{id}/:
    get:
      operationId: present_parameters_retrieve
      description: Imported present parameters and rates. For an account, the latest
        batch's row holds.
      summary: Reads one
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - Plant records
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PresentParameters'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/questions/:
    get:
      operationId: questions_list
      description: Question threads. A version's organization sees them all, and a
        reviewer their own.
      summary: Lists them
      parameters:
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: status
        schema:
          type: string
          enum:
          - answered
          - open
        description: |-
          * `open` - Open
          * `answered` - Answered
      - in: query
        name: version
        schema:
          type: integer
      tags:
      - Review
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedQuestionList'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
    post:
      operationId: questions_create
      description: Question threads. A version's organization sees them all, and a
        reviewer their own.
      summary: Adds one
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~][ -~]{0,254}$
        description: 'Any unique text, such as a UUID. For 24 hours after a request
          succeeds, a retry with the same key does nothing and gets the first reply,
          with `Idempotent-Replayed: true`. The same key with another address or body
          gets 422.'
      tags:
      - Review
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/QuestionRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Question'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/questions/{id}/:
    get:
      operationId: questions_retrieve
      description: Question threads. A version's organization sees them all, and a
        reviewer their own.
      summary: Reads one
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - Review
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Question'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/questions/{id}/reply/:
    post:
      operationId: questions_reply_create
      description: Adds a message, sets the status, or both.
      summary: Adds a message, sets the status, or both
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~][ -~]{0,254}$
        description: 'Any unique text, such as a UUID. For 24 hours after a request
          succeeds, a retry with the same key does nothing and gets the first reply,
          with `Idempotent-Replayed: true`. The same key with another address or body
          gets 422.'
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - Review
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReplyRequest'
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Question'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/runs/:
    get:
      operationId: runs_list
      description: Analyses, newest first. A list leaves out each `result`.
      summary: Lists them
      parameters:
      - in: query
        name: account
        schema:
          type: integer
      - in: query
        name: group
        schema:
          type: integer
        description: The job that started many at once.
      - in: query
        name: kind
        schema:
          type: string
      - in: query
        name: organization
        schema:
          type: integer
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: status
        schema:
          type: string
          enum:
          - cancelled
          - failed
          - queued
          - running
          - succeeded
          - waiting
        description: |-
          * `queued` - Queued
          * `running` - Running
          * `waiting` - Running in parts
          * `succeeded` - Succeeded
          * `failed` - Failed
          * `cancelled` - Cancelled
      - in: query
        name: utility
        schema:
          type: integer
      - in: query
        name: year
        schema:
          type: integer
      tags:
      - Analyses
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedRunSummaryList'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
    post:
      operationId: runs_create
      description: Starts a run. Poll `Location` until `status` is `succeeded`, `failed`
        or `cancelled`.
      summary: Starts a run
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~][ -~]{0,254}$
        description: 'Any unique text, such as a UUID. For 24 hours after a request
          succeeds, a retry with the same key does nothing and gets the first reply,
          with `Idempotent-Replayed: true`. The same key with another address or body
          gets 422.'
      tags:
      - Analyses
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/RunRequestRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Run'
          description: ''
          headers:
            Location:
              description: The address to poll.
              schema:
                type: string
                format: uri
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/runs/{id}/:
    get:
      operationId: runs_retrieve
      description: Analyses, newest first. A list leaves out each `result`.
      summary: Reads one
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - Analyses
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Run'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/runs/{id}/cancel/:
    post:
      operationId: runs_cancel_create
      description: Stops the run, unless it has ended.
      summary: Stops the run, unless it has ended
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~][ -~]{0,254}$
        description: 'Any unique text, such as a UUID. For 24 hours after a request
          succeeds, a retry with the same key does nothing and gets the first reply,
          with `Idempotent-Replayed: true`. The same key with another address or body
          gets 422.'
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - Analyses
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Run'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/scenarios/:
    get:
      operationId: scenarios_list
      description: Private copies of filed versions. Each is an ordinary `study`,
        once its `job` has ended.
      summary: Lists them
      parameters:
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: version
        schema:
          type: integer
      tags:
      - Review
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedScenarioList'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
    post:
      operationId: scenarios_create
      description: Private copies of filed versions. Each is an ordinary `study`,
        once its `job` has ended.
      summary: Adds one
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~][ -~]{0,254}$
        description: 'Any unique text, such as a UUID. For 24 hours after a request
          succeeds, a retry with the same key does nothing and gets the first reply,
          with `Idempotent-Replayed: true`. The same key with another address or body
          gets 422.'
      tags:
      - Review
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ScenarioRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Scenario'
          description: ''
          headers:
            Location:
              description: The address to poll.
              schema:
                type: string
                format: uri
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/scenarios/{id}/:
    get:
      operationId: scenarios_retrieve
      description: Private copies of filed versions. Each is an ordinary `study`,
        once its `job` has ended.
      summary: Reads one
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - Review
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Scenario'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
    delete:
      operationId: scenarios_destroy
      description: Private copies of filed versions. Each is an ordinary `study`,
        once its `job` has ended.
      summary: Deletes one
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - Review
      security:
      - token: []
      - cookieAuth: []
      responses:
        '204':
          description: No response body
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/scenarios/{id}/share/:
    post:
      operationId: scenarios_share_create
      description: Freezes the scenario as it stands. It is then listed under `cases`.
      summary: Freezes the scenario as it stands
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~][ -~]{0,254}$
        description: 'Any unique text, such as a UUID. For 24 hours after a request
          succeeds, a retry with the same key does nothing and gets the first reply,
          with `Idempotent-Replayed: true`. The same key with another address or body
          gets 422.'
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - Review
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ShareBackRequest'
      security:
      - token: []
      - cookieAuth: []
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
          description: ''
          headers:
            Location:
              description: The address to poll.
              schema:
                type: string
                format: uri
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/selections/:
    get:
      operationId: selections_list
      description: 'What is chosen for one account of a study: at most one for each.'
      summary: Lists them
      parameters:
      - in: query
        name: account
        schema:
          type: integer
      - in: query
        name: is_proposal
        schema:
          type: boolean
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: study
        schema:
          type: integer
      tags:
      - Selections
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedSelectionList'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
    post:
      operationId: selections_create
      description: 'What is chosen for one account of a study: at most one for each.'
      summary: Adds one
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~][ -~]{0,254}$
        description: 'Any unique text, such as a UUID. For 24 hours after a request
          succeeds, a retry with the same key does nothing and gets the first reply,
          with `Idempotent-Replayed: true`. The same key with another address or body
          gets 422.'
      tags:
      - Selections
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/SelectionRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Selection'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/selections/{id}/:
    get:
      operationId: selections_retrieve
      description: 'What is chosen for one account of a study: at most one for each.'
      summary: Reads one
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - Selections
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Selection'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
    patch:
      operationId: selections_partial_update
      description: 'What is chosen for one account of a study: at most one for each.'
      summary: Changes the fields given
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - Selections
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedSelectionRequest'
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Selection'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/selections/{id}/candidate/:
    get:
      operationId: selections_candidate_retrieve
      description: The accrual that another curve or net salvage would give. Nothing
        is saved.
      summary: The accrual that another curve or net salvage would give
      parameters:
      - in: query
        name: curve
        schema:
          anyOf:
          - maxLength: 500
            type: string
          - type: 'null'
          default: null
          description: By default, the one selected.
          title: Curve
        description: By default, the one selected.
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: query
        name: net_salvage_percent
        schema:
          anyOf:
          - maximum: 100
            minimum: -1000
            type: number
          - type: 'null'
          default: null
          description: By default, as selected.
          title: Net Salvage Percent
        description: By default, as selected.
      tags:
      - Selections
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/CandidateAccrual'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/selections/{id}/forecast/:
    get:
      operationId: selections_forecast_retrieve
      description: Retirements, plant, accruals and reserve by year, with the planned
        additions.
      summary: Retirements, plant, accruals and reserve by year, with the planned
        additions
      parameters:
      - in: query
        name: hold_rate
        schema:
          default: false
          description: Otherwise each vintage's rate follows the procedure as it ages.
          title: Hold today's rates
          type: boolean
        description: Otherwise each vintage's rate follows the procedure as it ages.
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: query
        name: years
        schema:
          default: 20
          description: 'How far ahead: up to 50.'
          maximum: 50
          minimum: 1
          title: Years
          type: integer
        description: 'How far ahead: up to 50.'
      tags:
      - Selections
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Forecast'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/selections/{id}/schedule/:
    get:
      operationId: selections_schedule_retrieve
      description: The account's figures, vintages and state, as in its study's `schedules`.
      summary: The account's figures, vintages and state, as in its study's schedules
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - Selections
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/AccountSchedule'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/selections/{id}/sensitivity/:
    get:
      operationId: selections_sensitivity_retrieve
      description: '`annual_accruals`, with a row for each of `lives` and a column
        for each net salvage.'
      summary: annual_accruals, with a row for each of lives and a column for each
        net salvage
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: query
        name: lives
        schema:
          default: []
          description: Up to 15, separated by commas. By default, to 30% either side
            of the curve's.
          items:
            maximum: 1000.0
            minimum: 0.1
            type: number
          maxItems: 15
          title: Lives
          type: array
        description: Up to 15, separated by commas. By default, to 30% either side
          of the curve's.
      - in: query
        name: net_salvage_percents
        schema:
          default: []
          description: Up to 15, separated by commas. By default, to 20 points either
            side.
          items:
            maximum: 100
            minimum: -1000
            type: number
          maxItems: 15
          title: Net salvage percents
          type: array
        description: Up to 15, separated by commas. By default, to 20 points either
          side.
      tags:
      - Selections
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Sensitivity'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/shares/:
    get:
      operationId: shares_list
      description: Who outside the organization can open a version. A reviewer's `name`
        is their email.
      summary: Lists them
      parameters:
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: version
        schema:
          type: integer
      tags:
      - Review
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedShareList'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
    post:
      operationId: shares_create
      description: Who outside the organization can open a version. A reviewer's `name`
        is their email.
      summary: Adds one
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~][ -~]{0,254}$
        description: 'Any unique text, such as a UUID. For 24 hours after a request
          succeeds, a retry with the same key does nothing and gets the first reply,
          with `Idempotent-Replayed: true`. The same key with another address or body
          gets 422.'
      tags:
      - Review
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ShareRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/NewShare'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/shares/{id}/:
    get:
      operationId: shares_retrieve
      description: Who outside the organization can open a version. A reviewer's `name`
        is their email.
      summary: Reads one
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - Review
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Share'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/shares/{id}/revoke/:
    post:
      operationId: shares_revoke_create
      description: Who outside the organization can open a version. A reviewer's `name`
        is their email.
      summary: Who outside the organization can open a version
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~][ -~]{0,254}$
        description: 'Any unique text, such as a UUID. For 24 hours after a request
          succeeds, a retry with the same key does nothing and gets the first reply,
          with `Idempotent-Replayed: true`. The same key with another address or body
          gets 422.'
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - Review
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Share'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/simulations/{simulation_id}/account/:
    post:
      operationId: simulations_account_create
      description: Saves the ledger of a `simulate` run as an account, marked as simulated.
      summary: Saves the ledger of a simulate run as an account, marked as simulated
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~][ -~]{0,254}$
        description: 'Any unique text, such as a UUID. For 24 hours after a request
          succeeds, a retry with the same key does nothing and gets the first reply,
          with `Idempotent-Replayed: true`. The same key with another address or body
          gets 422.'
      - in: path
        name: simulation_id
        schema:
          type: integer
        required: true
      tags:
      - Analyses
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/SaveSimulationRequest'
      security:
      - token: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Account'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/simulations/{simulation_id}/ledger/:
    get:
      operationId: simulations_ledger_retrieve
      description: The ledger of a `simulate` run, by the run's id, in the plain aged
        or unaged layout.
      summary: The ledger of a simulate run, by the run's id, in the plain aged or
        unaged layout
      parameters:
      - in: path
        name: simulation_id
        schema:
          type: integer
        required: true
      tags:
      - Analyses
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            text/csv:
              schema:
                type: string
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/studies/:
    get:
      operationId: studies_list
      description: A study covers all of its utility's accounts, at December 31 of
        its `year`.
      summary: Lists them
      parameters:
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: title
        schema:
          type: string
      - in: query
        name: utility
        schema:
          type: integer
      - in: query
        name: year
        schema:
          type: integer
      tags:
      - Studies
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedStudyList'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
    post:
      operationId: studies_create
      description: A study covers all of its utility's accounts, at December 31 of
        its `year`.
      summary: Adds one
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~][ -~]{0,254}$
        description: 'Any unique text, such as a UUID. For 24 hours after a request
          succeeds, a retry with the same key does nothing and gets the first reply,
          with `Idempotent-Replayed: true`. The same key with another address or body
          gets 422.'
      tags:
      - Studies
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/StudyRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Study'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/studies/{id}/:
    get:
      operationId: studies_retrieve
      description: A study covers all of its utility's accounts, at December 31 of
        its `year`.
      summary: Reads one
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - Studies
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Study'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
    patch:
      operationId: studies_partial_update
      description: A study covers all of its utility's accounts, at December 31 of
        its `year`.
      summary: Changes the fields given
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - Studies
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedStudyRequest'
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Study'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
    delete:
      operationId: studies_destroy
      description: A study covers all of its utility's accounts, at December 31 of
        its `year`.
      summary: Deletes one
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - Studies
      security:
      - token: []
      - cookieAuth: []
      responses:
        '204':
          description: No response body
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/studies/{id}/forecast/:
    get:
      operationId: studies_forecast_retrieve
      description: Retirements, plant, accruals and reserve by year; none while an
        account is incomplete.
      summary: Retirements, plant, accruals and reserve by year; none while an account
        is incomplete
      parameters:
      - in: query
        name: hold_rate
        schema:
          default: false
          description: Otherwise each vintage's rate follows the procedure as it ages.
          title: Hold today's rates
          type: boolean
        description: Otherwise each vintage's rate follows the procedure as it ages.
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: query
        name: years
        schema:
          default: 20
          description: 'How far ahead: up to 50.'
          maximum: 50
          minimum: 1
          title: Years
          type: integer
        description: 'How far ahead: up to 50.'
      tags:
      - Studies
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Forecast'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/studies/{id}/life-spans/:
    get:
      operationId: studies_life_spans_list
      description: The plant sites and generating units.
      summary: The plant sites and generating units
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - Studies
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: array
                items:
                  $ref: '#/components/schemas/Unit'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
    post:
      operationId: studies_life_spans_create
      description: Sets the life span of all the accounts of one site and unit.
      summary: Sets the life span of all the accounts of one site and unit
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~][ -~]{0,254}$
        description: 'Any unique text, such as a UUID. For 24 hours after a request
          succeeds, a retry with the same key does nothing and gets the first reply,
          with `Idempotent-Replayed: true`. The same key with another address or body
          gets 422.'
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - Studies
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/UnitRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Unit'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/studies/{id}/next/:
    post:
      operationId: studies_next_create
      description: Starts a study whose present parameters and rates are those last
        filed in this one.
      summary: Starts a study whose present parameters and rates are those last filed
        in this one
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~][ -~]{0,254}$
        description: 'Any unique text, such as a UUID. For 24 hours after a request
          succeeds, a retry with the same key does nothing and gets the first reply,
          with `Idempotent-Replayed: true`. The same key with another address or body
          gets 422.'
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - Studies
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NextStudyRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Study'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/studies/{id}/runs/:
    post:
      operationId: studies_runs_create
      description: Starts a run for each account. Poll the job, then list `/runs/?group=`
        its id.
      summary: Starts a run for each account
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~][ -~]{0,254}$
        description: 'Any unique text, such as a UUID. For 24 hours after a request
          succeeds, a retry with the same key does nothing and gets the first reply,
          with `Idempotent-Replayed: true`. The same key with another address or body
          gets 422.'
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - Studies
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/StudyRunRequestRequest'
      security:
      - token: []
      - cookieAuth: []
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
          description: ''
          headers:
            Location:
              description: The address to poll.
              schema:
                type: string
                format: uri
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/studies/{id}/schedules/:
    get:
      operationId: studies_schedules_retrieve
      description: |-
        Every schedule's figures: `accounts`, their `groups` by function, and `totals`.

        An account's `key` is its id. A figure that is unknown is null, and so is any total of it.
      summary: 'Every schedule''s figures: accounts, their groups by function, and
        totals'
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - Studies
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Schedules'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/studies/{study_id}/accept/:
    post:
      operationId: studies_accept_create
      description: 'Accepts these accounts'' proposals: all of them, or none.'
      summary: 'Accepts these accounts'' proposals: all of them, or none'
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~][ -~]{0,254}$
        description: 'Any unique text, such as a UUID. For 24 hours after a request
          succeeds, a retry with the same key does nothing and gets the first reply,
          with `Idempotent-Replayed: true`. The same key with another address or body
          gets 422.'
      - in: path
        name: study_id
        schema:
          type: integer
        required: true
      tags:
      - Studies
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/AcceptanceRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: array
                items:
                  $ref: '#/components/schemas/Selection'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/studies/{study_id}/draft/:
    get:
      operationId: studies_draft_retrieve
      description: Each account's automatic estimates and its selection, in the order
        to review them.
      summary: Each account's automatic estimates and its selection, in the order
        to review them
      parameters:
      - in: query
        name: order
        schema:
          enum:
          - stake
          - doubt
          - account
          type: string
          default: stake
          minLength: 1
        description: |-
          * `stake` - stake
          * `doubt` - doubt
          * `account` - account
      - in: path
        name: study_id
        schema:
          type: integer
        required: true
      tags:
      - Studies
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Draft'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
    post:
      operationId: studies_draft_create
      description: Estimates every account, leaving analysts' selections alone. Poll
        `Location`.
      summary: Estimates every account, leaving analysts' selections alone
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~][ -~]{0,254}$
        description: 'Any unique text, such as a UUID. For 24 hours after a request
          succeeds, a retry with the same key does nothing and gets the first reply,
          with `Idempotent-Replayed: true`. The same key with another address or body
          gets 422.'
      - in: path
        name: study_id
        schema:
          type: integer
        required: true
      tags:
      - Studies
      security:
      - token: []
      - cookieAuth: []
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
          description: ''
          headers:
            Location:
              description: The address to poll.
              schema:
                type: string
                format: uri
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/studies/{study_id}/filing/:
    get:
      operationId: studies_filing_retrieve
      description: What the draft lacks, and how its latest filing went.
      summary: What the draft lacks, and how its latest filing went
      parameters:
      - in: path
        name: study_id
        schema:
          type: integer
        required: true
      tags:
      - Filing
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Filing'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
    post:
      operationId: studies_filing_create
      description: Freezes the next version. Poll the job; a GET here then names the
        `version`.
      summary: Freezes the next version
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~][ -~]{0,254}$
        description: 'Any unique text, such as a UUID. For 24 hours after a request
          succeeds, a retry with the same key does nothing and gets the first reply,
          with `Idempotent-Replayed: true`. The same key with another address or body
          gets 422.'
      - in: path
        name: study_id
        schema:
          type: integer
        required: true
      tags:
      - Filing
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/FilingRequestRequest'
      security:
      - token: []
      - cookieAuth: []
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
          description: ''
          headers:
            Location:
              description: The address to poll.
              schema:
                type: string
                format: uri
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/studies/{study_id}/narrative/:
    get:
      operationId: studies_narrative_list
      description: What has been written for the report.
      summary: What has been written for the report
      parameters:
      - in: path
        name: study_id
        schema:
          type: integer
        required: true
      tags:
      - Filing
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: array
                items:
                  $ref: '#/components/schemas/Narrative'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
    post:
      operationId: studies_narrative_create
      description: Sets the text of one `section`, or about one `account`. A stale
        `revision` gets 409.
      summary: Sets the text of one section, or about one account
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~][ -~]{0,254}$
        description: 'Any unique text, such as a UUID. For 24 hours after a request
          succeeds, a retry with the same key does nothing and gets the first reply,
          with `Idempotent-Replayed: true`. The same key with another address or body
          gets 422.'
      - in: path
        name: study_id
        schema:
          type: integer
        required: true
      tags:
      - Filing
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NarrativeRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Narrative'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/studies/{study_id}/preview/:
    get:
      operationId: studies_preview_retrieve
      description: The preview of the draft's report and workpapers, as last built.
      summary: The preview of the draft's report and workpapers, as last built
      parameters:
      - in: path
        name: study_id
        schema:
          type: integer
        required: true
      tags:
      - Filing
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Preview'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
    post:
      operationId: studies_preview_create
      description: Builds a new preview, marked as a draft. Poll `Location` until
        the job has ended.
      summary: Builds a new preview, marked as a draft
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~][ -~]{0,254}$
        description: 'Any unique text, such as a UUID. For 24 hours after a request
          succeeds, a retry with the same key does nothing and gets the first reply,
          with `Idempotent-Replayed: true`. The same key with another address or body
          gets 422.'
      - in: path
        name: study_id
        schema:
          type: integer
        required: true
      tags:
      - Filing
      security:
      - token: []
      - cookieAuth: []
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
          description: ''
          headers:
            Location:
              description: The address to poll.
              schema:
                type: string
                format: uri
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/studies/{study_id}/preview/download/:
    get:
      operationId: studies_preview_download_retrieve
      description: One of the preview's `files`.
      summary: One of the preview's files
      parameters:
      - in: query
        name: file
        schema:
          type: string
          enum:
          - report.pdf
          - workpapers.xlsx
          default: report.pdf
      - in: path
        name: study_id
        schema:
          type: integer
        required: true
      tags:
      - Filing
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/octet-stream:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/studies/{study_id}/ranges/:
    get:
      operationId: studies_ranges_retrieve
      description: The range of each account's life and accrual, and of the study's
        total.
      summary: The range of each account's life and accrual, and of the study's total
      parameters:
      - in: path
        name: study_id
        schema:
          type: integer
        required: true
      tags:
      - Studies
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Range'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
    post:
      operationId: studies_ranges_create
      description: Finds the ranges anew. Poll the job; a GET here then has the `result`.
      summary: Finds the ranges anew
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~][ -~]{0,254}$
        description: 'Any unique text, such as a UUID. For 24 hours after a request
          succeeds, a retry with the same key does nothing and gets the first reply,
          with `Idempotent-Replayed: true`. The same key with another address or body
          gets 422.'
      - in: path
        name: study_id
        schema:
          type: integer
        required: true
      tags:
      - Studies
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/RangeRequestRequest'
      security:
      - token: []
      - cookieAuth: []
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
          description: ''
          headers:
            Location:
              description: The address to poll.
              schema:
                type: string
                format: uri
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/tokens/:
    get:
      operationId: tokens_list
      description: Your own tokens.
      summary: Lists them
      parameters:
      - in: query
        name: can_write
        schema:
          type: boolean
      - in: query
        name: name
        schema:
          type: string
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      tags:
      - People
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedTokenList'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
    post:
      operationId: tokens_create
      description: Your own tokens.
      summary: Adds one
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~][ -~]{0,254}$
        description: 'Any unique text, such as a UUID. For 24 hours after a request
          succeeds, a retry with the same key does nothing and gets the first reply,
          with `Idempotent-Replayed: true`. The same key with another address or body
          gets 422.'
      tags:
      - People
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/TokenRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/NewToken'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/tokens/{id}/:
    get:
      operationId: tokens_retrieve
      description: Your own tokens.
      summary: Reads one
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - People
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Token'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/tokens/{id}/revoke/:
    post:
      operationId: tokens_revoke_create
      description: Ends the token's access at once.
      summary: Ends the token's access at once
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~][ -~]{0,254}$
        description: 'Any unique text, such as a UUID. For 24 hours after a request
          succeeds, a retry with the same key does nothing and gets the first reply,
          with `Idempotent-Replayed: true`. The same key with another address or body
          gets 422.'
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - People
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Token'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/transactions/:
    get:
      operationId: transactions_list
      description: |-
        Source rows, as imported, with the corrections and exclusions in force on each.

        Rows of withdrawn batches are listed only with `state=withdrawn`.
      summary: Lists them
      parameters:
      - in: query
        name: account
        schema:
          type: integer
      - in: query
        name: at_least
        schema:
          type: number
        description: Amount at least
      - in: query
        name: batch
        schema:
          type: integer
        description: Source file
      - in: query
        name: exclusion
        schema:
          type: integer
      - in: query
        name: finding
        schema:
          type: string
        description: The rows that show this finding. Needs `utility`.
      - in: query
        name: id
        schema:
          type: integer
      - in: query
        name: order
        schema:
          type: string
          enum:
          - largest
          - latest
          - oldest
        description: |-
          Order

          * `largest` - Largest first
          * `latest` - Latest year first
          * `oldest` - Oldest vintage first
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: retirement_class
        schema:
          type: string
          enum:
          - final
          - outlier
          - regular
          - reimbursed
          - sale
        description: |-
          Class

          * `outlier` - Outlier
          * `final` - Final
          * `reimbursed` - Reimbursed
          * `sale` - Sale
          * `regular` - Regular
      - in: query
        name: search
        schema:
          type: string
        description: Code or description
      - in: query
        name: state
        schema:
          type: string
          enum:
          - corrected
          - counted
          - excluded
          - withdrawn
        description: |-
          State

          * `counted` - Counted as entered
          * `corrected` - Corrected
          * `excluded` - Excluded one by one
          * `withdrawn` - In a withdrawn batch
      - in: query
        name: type
        schema:
          type: string
          enum:
          - acquisition
          - addition
          - adjustment
          - balance
          - cost_of_removal
          - gross_salvage
          - retirement
          - sale
          - salvage_base
          - transfer
        description: |-
          * `addition` - Addition
          * `retirement` - Retirement
          * `transfer` - Transfer
          * `sale` - Sale
          * `acquisition` - Acquisition
          * `adjustment` - Adjustment
          * `gross_salvage` - Gross salvage
          * `cost_of_removal` - Cost of removal
          * `balance` - Balance
          * `salvage_base` - Retirement per salvage records
      - in: query
        name: utility
        schema:
          type: integer
      - in: query
        name: vintage
        schema:
          type: integer
        description: Vintage
      - in: query
        name: vintage_from
        schema:
          type: integer
        description: Vintage from
      - in: query
        name: vintage_to
        schema:
          type: integer
        description: Vintage to
      - in: query
        name: year
        schema:
          type: integer
        description: Year
      - in: query
        name: year_from
        schema:
          type: integer
        description: Year from
      - in: query
        name: year_to
        schema:
          type: integer
        description: Year to
      tags:
      - Plant records
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedTransactionList'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/transactions/{id}/:
    get:
      operationId: transactions_retrieve
      description: |-
        Source rows, as imported, with the corrections and exclusions in force on each.

        Rows of withdrawn batches are listed only with `state=withdrawn`.
      summary: Reads one
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - Plant records
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Transaction'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/utilities/:
    get:
      operationId: utilities_list
      description: A utility can be deleted only while it is empty.
      summary: Lists them
      parameters:
      - in: query
        name: name
        schema:
          type: string
      - in: query
        name: organization
        schema:
          type: integer
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      tags:
      - Plant records
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedUtilityList'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
    post:
      operationId: utilities_create
      description: A utility can be deleted only while it is empty.
      summary: Adds one
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~][ -~]{0,254}$
        description: 'Any unique text, such as a UUID. For 24 hours after a request
          succeeds, a retry with the same key does nothing and gets the first reply,
          with `Idempotent-Replayed: true`. The same key with another address or body
          gets 422.'
      tags:
      - Plant records
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/UtilityRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Utility'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/utilities/{id}/:
    get:
      operationId: utilities_retrieve
      description: A utility can be deleted only while it is empty.
      summary: Reads one
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - Plant records
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Utility'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
    patch:
      operationId: utilities_partial_update
      description: A utility can be deleted only while it is empty.
      summary: Changes the fields given
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - Plant records
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedUtilityRequest'
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Utility'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
    delete:
      operationId: utilities_destroy
      description: A utility can be deleted only while it is empty.
      summary: Deletes one
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - Plant records
      security:
      - token: []
      - cookieAuth: []
      responses:
        '204':
          description: No response body
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/utilities/{id}/findings/:
    get:
      operationId: utilities_findings_list
      description: What the audit finds in the records as they stand, most serious
        first.
      summary: What the audit finds in the records as they stand, most serious first
      parameters:
      - in: query
        name: account
        schema:
          type: integer
      - in: query
        name: code
        schema:
          enum:
          - roll_forward
          - vintage_balances
          - restated_balance
          - before_vintage
          - below_zero
          - missing_vintage
          - missing_year
          - slow_retirements
          - transfers
          - duplicate
          - outsized_retirement
          type: string
          minLength: 1
        description: |-
          * `roll_forward` - roll_forward
          * `vintage_balances` - vintage_balances
          * `restated_balance` - restated_balance
          * `before_vintage` - before_vintage
          * `below_zero` - below_zero
          * `missing_vintage` - missing_vintage
          * `missing_year` - missing_year
          * `slow_retirements` - slow_retirements
          * `transfers` - transfers
          * `duplicate` - duplicate
          * `outsized_retirement` - outsized_retirement
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: state
        schema:
          enum:
          - open
          - explained
          type: string
          minLength: 1
        description: |-
          * `open` - open
          * `explained` - explained
      - in: query
        name: year
        schema:
          type: integer
          maximum: 2200
          minimum: 1800
        description: Leaves out what is later than this year.
      tags:
      - Auditing
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedFindingList'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/versions/:
    get:
      operationId: versions_list
      description: The filed versions that you may read, latest first.
      summary: The filed versions that you may read, latest first
      parameters:
      - in: query
        name: digest
        schema:
          type: string
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: study
        schema:
          type: integer
      tags:
      - Filing
      security:
      - token: []
      - cookieAuth: []
      - link: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedVersionList'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/versions/{version_id}/:
    get:
      operationId: versions_retrieve
      description: The version, with each account's selections, reasons and the keys
        of its runs.
      summary: The version, with each account's selections, reasons and the keys of
        its runs
      parameters:
      - in: path
        name: version_id
        schema:
          type: integer
        required: true
      tags:
      - Filing
      security:
      - token: []
      - cookieAuth: []
      - link: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/WholeVersion'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/versions/{version_id}/accounts/{account_key}/rows/:
    get:
      operationId: versions_accounts_rows_retrieve
      description: 'An account''s entries, in pages: transactions, or sums if you
        may not see those.'
      summary: 'An account''s entries, in pages: transactions, or sums if you may
        not see those'
      parameters:
      - in: path
        name: account_key
        schema:
          type: integer
        required: true
      - in: query
        name: age_from
        schema:
          anyOf:
          - maximum: 500
            minimum: 0
            type: integer
          - type: 'null'
          default: null
          description: Year less vintage, at least.
          title: Age from
        description: Year less vintage, at least.
      - in: query
        name: age_to
        schema:
          anyOf:
          - maximum: 500
            minimum: 0
            type: integer
          - type: 'null'
          default: null
          description: Year less vintage, at most.
          title: Age to
        description: Year less vintage, at most.
      - in: query
        name: combined
        schema:
          default: false
          description: Those analysed together with this one.
          title: Combined accounts too
          type: boolean
        description: Those analysed together with this one.
      - in: query
        name: page
        schema:
          type: integer
      - in: query
        name: page_size
        schema:
          type: integer
      - in: query
        name: type
        schema:
          anyOf:
          - enum:
            - addition
            - retirement
            - transfer
            - sale
            - acquisition
            - adjustment
            - gross_salvage
            - cost_of_removal
            - balance
            - salvage_base
            type: string
          - type: 'null'
          default: null
          description: Of entry.
          title: Type
        description: Of entry.
      - in: path
        name: version_id
        schema:
          type: integer
        required: true
      - in: query
        name: vintage_from
        schema:
          anyOf:
          - maximum: 2300
            minimum: 1800
            type: integer
          - type: 'null'
          default: null
          description: The first vintage.
          title: Vintage from
        description: The first vintage.
      - in: query
        name: vintage_to
        schema:
          anyOf:
          - maximum: 2300
            minimum: 1800
            type: integer
          - type: 'null'
          default: null
          description: The last vintage.
          title: Vintage to
        description: The last vintage.
      - in: query
        name: year_from
        schema:
          anyOf:
          - maximum: 2300
            minimum: 1800
            type: integer
          - type: 'null'
          default: null
          description: The first year.
          title: Year from
        description: The first year.
      - in: query
        name: year_to
        schema:
          anyOf:
          - maximum: 2300
            minimum: 1800
            type: integer
          - type: 'null'
          default: null
          description: The last year.
          title: Year to
        description: The last year.
      tags:
      - Filing
      security:
      - token: []
      - cookieAuth: []
      - link: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/SourceRows'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/versions/{version_id}/comparison/{other}/:
    get:
      operationId: versions_comparison_retrieve
      description: |-
        Compares the version with id `other` with this one: dollars by cause, and `changes`.

        `present_accrual` is the other version's accrual.
      summary: 'Compares the version with id other with this one: dollars by cause,
        and changes'
      parameters:
      - in: path
        name: other
        schema:
          type: integer
        required: true
      - in: path
        name: version_id
        schema:
          type: integer
        required: true
      tags:
      - Filing
      security:
      - token: []
      - cookieAuth: []
      - link: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/VersionDifference'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/versions/{version_id}/decisions/:
    get:
      operationId: versions_decisions_retrieve
      description: |-
        Exclusions, corrections, combinations and explanations, each with its reason.

        This is the archive's own record, so a correction's amount is in `cents`.
      summary: Exclusions, corrections, combinations and explanations, each with its
        reason
      parameters:
      - in: path
        name: version_id
        schema:
          type: integer
        required: true
      tags:
      - Filing
      security:
      - token: []
      - cookieAuth: []
      - link: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Decisions'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/versions/{version_id}/download/:
    get:
      operationId: versions_download_retrieve
      description: The archive, or a file that is attached to it.
      summary: The archive, or a file that is attached to it
      parameters:
      - in: query
        name: file
        schema:
          type: string
        description: '`summed` for the archive without transaction detail, or one
          of the version''s `attachments`. By default, the archive with as much detail
          as you may see.'
      - in: path
        name: version_id
        schema:
          type: integer
        required: true
      tags:
      - Filing
      security:
      - token: []
      - cookieAuth: []
      - link: []
      responses:
        '200':
          content:
            application/zip:
              schema:
                type: string
                format: binary
            application/octet-stream:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/versions/{version_id}/questions-export/:
    get:
      operationId: versions_questions_export_retrieve
      description: Every message that you may see, one to a row.
      summary: Every message that you may see, one to a row
      parameters:
      - in: path
        name: version_id
        schema:
          type: integer
        required: true
      tags:
      - Review
      security:
      - token: []
      - cookieAuth: []
      - link: []
      responses:
        '200':
          content:
            text/csv:
              schema:
                type: string
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/versions/{version_id}/runs/{run_key}/:
    get:
      operationId: versions_runs_retrieve
      description: A run's kind, parameters and result, as filed.
      summary: A run's kind, parameters and result, as filed
      parameters:
      - in: path
        name: run_key
        schema:
          type: string
        required: true
      - in: path
        name: version_id
        schema:
          type: integer
        required: true
      tags:
      - Filing
      security:
      - token: []
      - cookieAuth: []
      - link: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/FrozenRun'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/versions/{version_id}/schedules/:
    get:
      operationId: versions_schedules_retrieve
      description: The schedules as they were filed, in the same form as a study's.
      summary: The schedules as they were filed, in the same form as a study's
      parameters:
      - in: path
        name: version_id
        schema:
          type: integer
        required: true
      tags:
      - Filing
      security:
      - token: []
      - cookieAuth: []
      - link: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/FiledSchedules'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/versions/{version_id}/side-by-side/:
    get:
      operationId: versions_side_by_side_list
      description: |-
        Each case's difference from the filed version, by account and by cause.

        With none named: the latest case of each scenario, and your newest unshared scenario.
      summary: Each case's difference from the filed version, by account and by cause
      parameters:
      - in: query
        name: case
        schema:
          type: array
          items:
            type: integer
            maximum: 9223372036854775807
            minimum: 1
            format: int64
      - in: query
        name: scenario
        schema:
          type: array
          items:
            type: integer
            maximum: 9223372036854775807
            minimum: 1
            format: int64
      - in: path
        name: version_id
        schema:
          type: integer
        required: true
      tags:
      - Review
      security:
      - token: []
      - cookieAuth: []
      - link: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: array
                items:
                  $ref: '#/components/schemas/Compared'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
  /api/v1/workers/:
    get:
      operationId: workers_retrieve
      description: |-
        The living workers and the length of each queue, for admins.

        Failures are at `jobs/?status=failed`.
      summary: The living workers and the length of each queue, for admins
      tags:
      - Jobs
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Workers'
          description: ''
        4XX:
          $ref: '#/components/responses/Refused'
components:
  schemas:
    AcceptanceRequest:
      type: object
      properties:
        accounts:
          type: array
          items:
            $ref: '#/components/schemas/SeenProposalRequest'
          description: The `account` and `revision` of rows of `draft/`.
      required:
      - accounts
    Account:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        utility:
          type: integer
        number:
          type: string
          maxLength: 40
        title:
          type: string
          maxLength: 200
        function:
          enum:
          - intangible
          - steam
          - nuclear
          - hydro
          - other_production
          - gas_production
          - storage
          - transmission
          - distribution
          - regional
          - general
          - unclassified
          type: string
          description: |-
            * `intangible` - Intangible plant
            * `steam` - Steam production
            * `nuclear` - Nuclear production
            * `hydro` - Hydraulic production
            * `other_production` - Other production
            * `gas_production` - Gas production and gathering
            * `storage` - Storage
            * `transmission` - Transmission
            * `distribution` - Distribution
            * `regional` - Regional transmission and market operation
            * `general` - General plant
            * `unclassified` - Unclassified
        site:
          type: string
          default: ''
          title: Plant site
          maxLength: 100
        unit:
          type: string
          default: ''
          maxLength: 100
        is_simulated:
          type: boolean
          readOnly: true
      required:
      - id
      - is_simulated
      - number
      - utility
    AccountDifference:
      properties:
        label:
          description: The number, with any site and unit.
          type: string
        number:
          type: string
        title:
          type: string
        function:
          type: string
        site:
          type: string
        unit:
          type: string
        group:
          description: Its function, or `non_depreciable`.
          type: string
        complete:
          description: If not, figures that cannot be calculated are null.
          type: boolean
        change:
          description: Dollars a year.
          type:
          - number
          - 'null'
        due_to_life:
          description: Dollars a year.
          type:
          - number
          - 'null'
        due_to_curve_shape:
          description: Dollars a year.
          type:
          - number
          - 'null'
        due_to_net_salvage:
          description: Dollars a year.
          type:
          - number
          - 'null'
        due_to_retirement_date:
          description: Dollars a year.
          type:
          - number
          - 'null'
        due_to_procedure:
          description: Dollars a year.
          type:
          - number
          - 'null'
        due_to_other:
          description: Dollars a year.
          type:
          - number
          - 'null'
        cost:
          description: Original cost of the plant in service, in dollars.
          type:
          - number
          - 'null'
        present_accrual:
          description: Dollars a year.
          type:
          - number
          - 'null'
        annual_accrual:
          description: Dollars a year.
          type:
          - number
          - 'null'
        due_to_corrections:
          description: Dollars a year that come from the two sides following different
            rules.
          type:
          - number
          - 'null'
        due_to_records:
          description: Dollars a year.
          type:
          - number
          - 'null'
        due_to_reserve:
          description: Dollars a year.
          type:
          - number
          - 'null'
        key:
          description: The account's id; in a version, its id when filed.
          type:
          - integer
          - 'null'
        present_key:
          description: Either key is null if its side lacks the account.
          type:
          - integer
          - 'null'
        curve:
          type:
          - string
          - 'null'
        net_salvage_percent:
          description: 'Percent: 2.5 is 2.5%.'
          type:
          - number
          - 'null'
        present_curve:
          type:
          - string
          - 'null'
        present_net_salvage_percent:
          description: 'Percent: 2.5 is 2.5%.'
          type:
          - number
          - 'null'
      required:
      - label
      - number
      - title
      - function
      - site
      - unit
      - group
      - complete
      - change
      - due_to_life
      - due_to_curve_shape
      - due_to_net_salvage
      - due_to_retirement_date
      - due_to_procedure
      - due_to_other
      - cost
      - present_accrual
      - annual_accrual
      - due_to_corrections
      - due_to_records
      - due_to_reserve
      - key
      - present_key
      - curve
      - net_salvage_percent
      - present_curve
      - present_net_salvage_percent
      type: object
    AccountDraft:
      properties:
        life:
          $ref: '#/components/schemas/Estimate'
        salvage:
          anyOf:
          - $ref: '#/components/schemas/Estimate'
          - type: 'null'
        doubt:
          $ref: '#/components/schemas/Doubt'
        at_stake:
          description: Dollars a year.
          type:
          - number
          - 'null'
        runs:
          items:
            $ref: '#/components/schemas/DraftRun'
          type: array
        out_of_date:
          description: The account's records, reserve, present parameters or conventions
            have changed since, or a correction affects them.
          type: boolean
        out_of_date_reason:
          anyOf:
          - $ref: '#/components/schemas/Notice'
          - type: 'null'
        rules:
          description: The codes of the corrections that they were estimated under.
          items:
            type: string
          type: array
      required:
      - life
      - salvage
      - doubt
      - at_stake
      - runs
      - out_of_date
      - out_of_date_reason
      - rules
      type: object
    AccountRequest:
      type: object
      properties:
        utility:
          type: integer
        number:
          type: string
          minLength: 1
          maxLength: 40
        title:
          type: string
          maxLength: 200
        function:
          enum:
          - intangible
          - steam
          - nuclear
          - hydro
          - other_production
          - gas_production
          - storage
          - transmission
          - distribution
          - regional
          - general
          - unclassified
          type: string
          description: |-
            * `intangible` - Intangible plant
            * `steam` - Steam production
            * `nuclear` - Nuclear production
            * `hydro` - Hydraulic production
            * `other_production` - Other production
            * `gas_production` - Gas production and gathering
            * `storage` - Storage
            * `transmission` - Transmission
            * `distribution` - Distribution
            * `regional` - Regional transmission and market operation
            * `general` - General plant
            * `unclassified` - Unclassified
        site:
          type: string
          title: Plant site
          maxLength: 100
        unit:
          type: string
          maxLength: 100
      required:
      - number
      - utility
    AccountSchedule:
      properties:
        label:
          description: The number, with any site and unit.
          type: string
        number:
          type: string
        title:
          type: string
        function:
          type: string
        site:
          type: string
        unit:
          type: string
        group:
          description: Its function, or `non_depreciable`.
          type: string
        key:
          description: The account's id; in a version, its id when filed.
          type: integer
        complete:
          description: If not, figures that cannot be calculated are null.
          type: boolean
        change:
          description: Dollars a year.
          type:
          - number
          - 'null'
        due_to_life:
          description: Dollars a year.
          type:
          - number
          - 'null'
        due_to_curve_shape:
          description: Dollars a year.
          type:
          - number
          - 'null'
        due_to_net_salvage:
          description: Dollars a year.
          type:
          - number
          - 'null'
        due_to_retirement_date:
          description: Dollars a year.
          type:
          - number
          - 'null'
        due_to_procedure:
          description: Dollars a year.
          type:
          - number
          - 'null'
        due_to_other:
          description: Dollars a year.
          type:
          - number
          - 'null'
        cost:
          description: Original cost of the plant in service, in dollars.
          type:
          - number
          - 'null'
        present_accrual:
          description: Dollars a year.
          type:
          - number
          - 'null'
        annual_accrual:
          description: Dollars a year.
          type:
          - number
          - 'null'
        book_reserve:
          description: Dollars.
          type:
          - number
          - 'null'
        allocated_reserve:
          description: The book reserve after any redistribution.
          type:
          - number
          - 'null'
        calculated_accrued:
          description: The theoretical reserve, in dollars.
          type:
          - number
          - 'null'
        imbalance:
          description: '`allocated_reserve` less `calculated_accrued`.'
          type:
          - number
          - 'null'
        future_accruals:
          description: Dollars.
          type:
          - number
          - 'null'
        dismantlement:
          description: Escalated to the retirement date, in dollars.
          type:
          - number
          - 'null'
        life_accrual:
          description: Dollars a year.
          type:
          - number
          - 'null'
        removal_accrual:
          description: Dollars a year.
          type:
          - number
          - 'null'
        salvage_accrual:
          description: Dollars a year.
          type:
          - number
          - 'null'
        imbalance_amortization:
          description: Dollars a year.
          type:
          - number
          - 'null'
        rate_percent:
          description: 'Percent: 2.5 is 2.5%.'
          type:
          - number
          - 'null'
        remaining_life:
          description: Years.
          type:
          - number
          - 'null'
        gross_salvage_percent:
          description: 'Percent: 2.5 is 2.5%.'
          type:
          - number
          - 'null'
        cost_of_removal_percent:
          description: 'Percent: 2.5 is 2.5%.'
          type:
          - number
          - 'null'
        terminal_percent:
          description: Of the plant, left on that date.
          type:
          - number
          - 'null'
        warnings:
          description: Doubts about the result.
          items:
            $ref: '#/components/schemas/Notice'
          type: array
        simulated_cost:
          description: In vintages that rest on simulation. Versions before 0.3.0
            lack it.
          type: number
        unaged_entries:
          description: 'Of a partly aged account: the entries that were aged by simulation.'
          type:
          - number
          - 'null'
        year:
          description: A calendar year.
          type: integer
        curve:
          type:
          - string
          - 'null'
        method:
          description: The procedure and technique, in words.
          type:
          - string
          - 'null'
        final_retirement:
          anyOf:
          - format: date
            type: string
          - type: 'null'
        simulated:
          description: Some or all of `vintages` are simulated.
          type: boolean
        vintages:
          description: At the end of the last year.
          items:
            $ref: '#/components/schemas/VintageAccrual'
          type: array
        missing:
          description: Why it is not `complete`.
          items:
            $ref: '#/components/schemas/Notice'
          type: array
        parameters:
          $ref: '#/components/schemas/DepreciationParameters'
        net_salvage_percent:
          description: 'Percent: 2.5 is 2.5%.'
          type:
          - number
          - 'null'
        present_parameters:
          anyOf:
          - $ref: '#/components/schemas/DepreciationParameters'
          - type: 'null'
        present_curve:
          type:
          - string
          - 'null'
        present_net_salvage_percent:
          description: 'Percent: 2.5 is 2.5%.'
          type:
          - number
          - 'null'
        present_final_retirement:
          anyOf:
          - format: date
            type: string
          - type: 'null'
        present_rate_is_given:
          description: If not, it is calculated.
          type: boolean
        present_rate_percent:
          description: 'Percent: 2.5 is 2.5%.'
          type:
          - number
          - 'null'
        state:
          description: In words, for people.
          type: string
        to_do:
          description: What becomes an open item if the study is filed.
          items:
            $ref: '#/components/schemas/Notice'
          type: array
        is_proposal:
          type: boolean
        proposed_parts:
          description: What no analyst has accepted yet.
          items:
            enum:
            - life
            - salvage
            type: string
          type: array
      required:
      - label
      - number
      - title
      - function
      - site
      - unit
      - group
      - key
      - complete
      - change
      - due_to_life
      - due_to_curve_shape
      - due_to_net_salvage
      - due_to_retirement_date
      - due_to_procedure
      - due_to_other
      - cost
      - present_accrual
      - annual_accrual
      - book_reserve
      - allocated_reserve
      - calculated_accrued
      - imbalance
      - future_accruals
      - dismantlement
      - life_accrual
      - removal_accrual
      - salvage_accrual
      - imbalance_amortization
      - rate_percent
      - remaining_life
      - gross_salvage_percent
      - cost_of_removal_percent
      - terminal_percent
      - warnings
      - year
      - curve
      - method
      - final_retirement
      - simulated
      - vintages
      - missing
      - parameters
      - net_salvage_percent
      - present_parameters
      - present_curve
      - present_net_salvage_percent
      - present_final_retirement
      - present_rate_is_given
      - present_rate_percent
      - state
      - to_do
      - is_proposal
      - proposed_parts
      type: object
    AccrualGridParametersRequest:
      additionalProperties: false
      properties:
        treatment:
          description: An amortized account takes an SQ curve, such as 15-SQ. The
            default is `"depreciated"`.
          enum:
          - depreciated
          - amortized
          - fixed_rate
          - non_depreciable
          title: Treatment
          type: string
        curve:
          anyOf:
          - maxLength: 250
            type: string
          - type: 'null'
          description: Such as 55-R2.5. With a retirement date it is the interim curve;
            SQ alone means no interim retirements.
          title: Life and survivor curve
        net_salvage_percent:
          anyOf:
          - maximum: 100
            minimum: -1000
            type: number
          - type: 'null'
          description: Negative when removal costs more than salvage brings. With
            a retirement date, that of interim retirements.
          title: Net salvage (%)
        procedure:
          anyOf:
          - enum:
            - alg
            - vg
            - elg
            - elg_annual
            type: string
          - type: 'null'
          description: How plant is grouped by life.
          title: Procedure
        technique:
          anyOf:
          - enum:
            - remaining_life
            - whole_life
            type: string
          - type: 'null'
          description: Remaining life corrects for the book reserve; whole life ignores
            it.
          title: Technique
        final_retirement:
          anyOf:
          - format: date
            type: string
          - type: 'null'
          description: 'For life-span property: all that is left retires on this day.'
          title: Probable retirement date
        terminal_net_salvage_percent:
          anyOf:
          - maximum: 100
            minimum: -1000
            type: number
          - type: 'null'
          description: For the plant left on the retirement date, apart from any dismantlement
            cost. By default, the same as net salvage.
          title: Terminal net salvage (%)
        dismantlement_cost:
          anyOf:
          - maximum: 10000000000000.0
            minimum: 0
            type: number
          - type: 'null'
          description: Spent on the retirement date, on top of terminal net salvage.
          title: Dismantlement cost ($)
        dismantlement_year:
          anyOf:
          - maximum: 2300
            minimum: 1800
            type: integer
          - type: 'null'
          description: The year whose dollars the cost is in. By default, the study
            year.
          title: Year of the dismantlement estimate
        escalation_percent:
          anyOf:
          - maximum: 20
            minimum: 0
            type: number
          - type: 'null'
          description: Carries the dismantlement cost forward to the retirement date.
          title: Escalation (% a year)
        transfers:
          description: For an unaged account's transfers and adjustments. The default
            is `"pro_rata"`.
          enum:
          - pro_rata
          - as_additions
          title: Age of unaged transfers
          type: string
        opening_age:
          anyOf:
          - exclusiveMaximum: 100
            minimum: 0
            type: number
          - type: 'null'
          description: Takes an unaged opening balance as one vintage, this many years
            old.
          title: Age of the opening balance
        opening_growth_percent:
          anyOf:
          - maximum: 30.0
            minimum: -10.0
            type: number
          - type: 'null'
          description: Or spreads it over earlier additions that grew by this much
            a year. By default, as the balance grew in the record's first ten years.
          title: Growth before the record (%)
        gross_salvage_percent:
          anyOf:
          - maximum: 200
            minimum: 0
            type: number
          - type: 'null'
          description: 'Splits the rate: cost of removal is gross less net salvage.'
          title: Gross salvage (%)
        fixed_rate_percent:
          anyOf:
          - maximum: 100
            minimum: -100
            type: number
          - type: 'null'
          description: For a rate fixed by order.
          title: Fixed rate (%)
        vintage_lives:
          additionalProperties:
            maximum: 1000.0
            minimum: 0.1
            type: number
          description: For the vintage group procedure; vintages in between are interpolated.
            Leave empty to use realized lives.
          title: Lives by vintage
          type: object
        simulated_vintages:
          description: Computed mortality ages each year's actual retirements by the
            curve's shape. The default is `"curve"`.
          enum:
          - curve
          - computed_mortality
          title: Vintages of an unaged account
          type: string
        reserve_treatment:
          anyOf:
          - enum:
            - remaining_life
            - amortize
            - redistribute
            type: string
          - type: 'null'
          description: What is done about the difference between book and theoretical
            reserve.
          title: Reserve imbalance
        imbalance_years:
          anyOf:
          - maximum: 100
            minimum: 1
            type: integer
          - type: 'null'
          description: Used only when the imbalance is amortized.
          title: Years to amortize the imbalance
        minimum_remaining_life:
          anyOf:
          - maximum: 100
            minimum: 0
            type: number
          - type: 'null'
          description: A floor in years under every vintage. It changes no accrual
            under whole life or an amortized imbalance.
          title: Minimum remaining life
        rounding:
          anyOf:
          - enum:
            - exact
            - filing
            type: string
          - type: 'null'
          description: Filing rounds remaining lives to 0.01 and amounts to dollars,
            by vintage.
          title: Rounding
        book_reserve:
          anyOf:
          - maximum: 10000000000000.0
            minimum: -10000000000000.0
            type: number
          - type: 'null'
          description: Accumulated depreciation. By default, the theoretical reserve.
          title: Book reserve ($)
        lives:
          description: Up to 15, separated by commas. By default, to 30% either side
            of the curve's.
          items:
            maximum: 1000.0
            minimum: 0.1
            type: number
          maxItems: 15
          title: Lives
          type: array
        net_salvage_percents:
          description: Up to 15, separated by commas. By default, to 20 points either
            side.
          items:
            maximum: 100
            minimum: -1000
            type: number
          maxItems: 15
          title: Net salvage percents
          type: array
      title: AccrualGridParametersRequest
      type: object
    AccrualGridResult:
      description: The result of `accrual-grid`. The annual accrual at each life and
        net salvage percent.
      properties:
        warnings:
          description: Doubts about the result.
          items:
            $ref: '#/components/schemas/Notice'
          type: array
        life:
          description: As selected, in years.
          type: number
        annual_accrual:
          description: As selected, in dollars a year.
          type: number
        lives:
          items:
            type: number
          type: array
        net_salvage_percents:
          items:
            type: number
          type: array
        annual_accruals:
          description: A row for each of `lives`.
          items:
            items:
              type:
              - number
              - 'null'
            type: array
          type: array
      required:
      - warnings
      - life
      - annual_accrual
      - lives
      - net_salvage_percents
      - annual_accruals
      type: object
    AccrualParametersRequest:
      additionalProperties: false
      description: The parameters of an accrual run, which has no study to give a
        reserve or conventions.
      properties:
        treatment:
          description: An amortized account takes an SQ curve, such as 15-SQ. The
            default is `"depreciated"`.
          enum:
          - depreciated
          - amortized
          - fixed_rate
          - non_depreciable
          title: Treatment
          type: string
        curve:
          anyOf:
          - maxLength: 250
            type: string
          - type: 'null'
          description: Such as 55-R2.5. With a retirement date it is the interim curve;
            SQ alone means no interim retirements.
          title: Life and survivor curve
        net_salvage_percent:
          anyOf:
          - maximum: 100
            minimum: -1000
            type: number
          - type: 'null'
          description: Negative when removal costs more than salvage brings. With
            a retirement date, that of interim retirements.
          title: Net salvage (%)
        procedure:
          anyOf:
          - enum:
            - alg
            - vg
            - elg
            - elg_annual
            type: string
          - type: 'null'
          description: How plant is grouped by life.
          title: Procedure
        technique:
          anyOf:
          - enum:
            - remaining_life
            - whole_life
            type: string
          - type: 'null'
          description: Remaining life corrects for the book reserve; whole life ignores
            it.
          title: Technique
        final_retirement:
          anyOf:
          - format: date
            type: string
          - type: 'null'
          description: 'For life-span property: all that is left retires on this day.'
          title: Probable retirement date
        terminal_net_salvage_percent:
          anyOf:
          - maximum: 100
            minimum: -1000
            type: number
          - type: 'null'
          description: For the plant left on the retirement date, apart from any dismantlement
            cost. By default, the same as net salvage.
          title: Terminal net salvage (%)
        dismantlement_cost:
          anyOf:
          - maximum: 10000000000000.0
            minimum: 0
            type: number
          - type: 'null'
          description: Spent on the retirement date, on top of terminal net salvage.
          title: Dismantlement cost ($)
        dismantlement_year:
          anyOf:
          - maximum: 2300
            minimum: 1800
            type: integer
          - type: 'null'
          description: The year whose dollars the cost is in. By default, the study
            year.
          title: Year of the dismantlement estimate
        escalation_percent:
          anyOf:
          - maximum: 20
            minimum: 0
            type: number
          - type: 'null'
          description: Carries the dismantlement cost forward to the retirement date.
          title: Escalation (% a year)
        transfers:
          description: For an unaged account's transfers and adjustments. The default
            is `"pro_rata"`.
          enum:
          - pro_rata
          - as_additions
          title: Age of unaged transfers
          type: string
        opening_age:
          anyOf:
          - exclusiveMaximum: 100
            minimum: 0
            type: number
          - type: 'null'
          description: Takes an unaged opening balance as one vintage, this many years
            old.
          title: Age of the opening balance
        opening_growth_percent:
          anyOf:
          - maximum: 30.0
            minimum: -10.0
            type: number
          - type: 'null'
          description: Or spreads it over earlier additions that grew by this much
            a year. By default, as the balance grew in the record's first ten years.
          title: Growth before the record (%)
        gross_salvage_percent:
          anyOf:
          - maximum: 200
            minimum: 0
            type: number
          - type: 'null'
          description: 'Splits the rate: cost of removal is gross less net salvage.'
          title: Gross salvage (%)
        fixed_rate_percent:
          anyOf:
          - maximum: 100
            minimum: -100
            type: number
          - type: 'null'
          description: For a rate fixed by order.
          title: Fixed rate (%)
        vintage_lives:
          additionalProperties:
            maximum: 1000.0
            minimum: 0.1
            type: number
          description: For the vintage group procedure; vintages in between are interpolated.
            Leave empty to use realized lives.
          title: Lives by vintage
          type: object
        simulated_vintages:
          description: Computed mortality ages each year's actual retirements by the
            curve's shape. The default is `"curve"`.
          enum:
          - curve
          - computed_mortality
          title: Vintages of an unaged account
          type: string
        reserve_treatment:
          anyOf:
          - enum:
            - remaining_life
            - amortize
            - redistribute
            type: string
          - type: 'null'
          description: What is done about the difference between book and theoretical
            reserve.
          title: Reserve imbalance
        imbalance_years:
          anyOf:
          - maximum: 100
            minimum: 1
            type: integer
          - type: 'null'
          description: Used only when the imbalance is amortized.
          title: Years to amortize the imbalance
        minimum_remaining_life:
          anyOf:
          - maximum: 100
            minimum: 0
            type: number
          - type: 'null'
          description: A floor in years under every vintage. It changes no accrual
            under whole life or an amortized imbalance.
          title: Minimum remaining life
        rounding:
          anyOf:
          - enum:
            - exact
            - filing
            type: string
          - type: 'null'
          description: Filing rounds remaining lives to 0.01 and amounts to dollars,
            by vintage.
          title: Rounding
        book_reserve:
          anyOf:
          - maximum: 10000000000000.0
            minimum: -10000000000000.0
            type: number
          - type: 'null'
          description: Accumulated depreciation. By default, the theoretical reserve.
          title: Book reserve ($)
      title: AccrualParametersRequest
      type: object
    AccrualResult:
      description: The result of `accrual`. One account's accrual at the end of `year`,
        by vintage and in total.
      properties:
        warnings:
          description: Doubts about the result.
          items:
            $ref: '#/components/schemas/Notice'
          type: array
        simulated_cost:
          description: In vintages that rest on simulation. Versions before 0.3.0
            lack it.
          type: number
        unaged_entries:
          description: 'Of a partly aged account: the entries that were aged by simulation.'
          type:
          - number
          - 'null'
        year:
          description: A calendar year.
          type: integer
        curve:
          type:
          - string
          - 'null'
        method:
          description: The procedure and technique, in words.
          type:
          - string
          - 'null'
        final_retirement:
          anyOf:
          - format: date
            type: string
          - type: 'null'
        simulated:
          description: Some or all of `vintages` are simulated.
          type: boolean
        vintages:
          description: At the end of the last year.
          items:
            $ref: '#/components/schemas/VintageAccrual'
          type: array
        totals:
          $ref: '#/components/schemas/AccrualTotals'
      required:
      - warnings
      - year
      - curve
      - method
      - final_retirement
      - simulated
      - vintages
      - totals
      type: object
    AccrualTotals:
      description: An account's accrual in total. The percents are null for non-depreciable
        plant.
      properties:
        gross_salvage_percent:
          description: 'Percent: 2.5 is 2.5%.'
          type:
          - number
          - 'null'
        cost_of_removal_percent:
          description: 'Percent: 2.5 is 2.5%.'
          type:
          - number
          - 'null'
        terminal_percent:
          description: Of the plant, left on that date.
          type:
          - number
          - 'null'
        cost:
          description: Dollars.
          type: number
        calculated_accrued:
          description: The theoretical reserve, in dollars. Null without a curve.
          type:
          - number
          - 'null'
        allocated_reserve:
          description: Dollars.
          type: number
        imbalance:
          description: Dollars.
          type:
          - number
          - 'null'
        future_accruals:
          description: Dollars.
          type: number
        annual_accrual:
          description: Dollars a year.
          type: number
        remaining_life:
          description: Years.
          type:
          - number
          - 'null'
        life_accrual:
          description: Dollars a year.
          type: number
        removal_accrual:
          description: Dollars a year.
          type: number
        salvage_accrual:
          description: Dollars a year.
          type: number
        imbalance_amortization:
          description: Dollars a year.
          type: number
        dismantlement:
          description: Dollars.
          type: number
        net_salvage_percent:
          description: 'Percent: 2.5 is 2.5%.'
          type:
          - number
          - 'null'
        rate_percent:
          description: 'Percent: 2.5 is 2.5%.'
          type:
          - number
          - 'null'
      required:
      - gross_salvage_percent
      - cost_of_removal_percent
      - terminal_percent
      - cost
      - calculated_accrued
      - allocated_reserve
      - imbalance
      - future_accruals
      - annual_accrual
      - remaining_life
      - life_accrual
      - removal_accrual
      - salvage_accrual
      - imbalance_amortization
      - dismantlement
      - net_salvage_percent
      - rate_percent
      type: object
    AnyResult:
      description: What the result of every kind has.
      properties:
        warnings:
          description: Doubts about the result.
          items:
            $ref: '#/components/schemas/Notice'
          type: array
      required:
      - warnings
      type: object
    ArchiveImport:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        organization:
          type: integer
          readOnly: true
        name:
          type: string
          readOnly: true
          description: Of the uploaded file.
        digest:
          type: string
          readOnly: true
          description: Compare it with the one in the filing.
        job:
          type: integer
          readOnly: true
        status:
          enum:
          - queued
          - running
          - waiting
          - succeeded
          - failed
          - cancelled
          type: string
          description: |-
            * `queued` - Queued
            * `running` - Running
            * `waiting` - Running in parts
            * `succeeded` - Succeeded
            * `failed` - Failed
            * `cancelled` - Cancelled
          readOnly: true
        progress:
          type: number
          format: double
          readOnly: true
        error:
          type: string
          readOnly: true
        study:
          type:
          - integer
          - 'null'
          readOnly: true
        differences:
          readOnly: true
          description: The first filed figures that this release does not reproduce.
        difference_count:
          type: integer
          readOnly: true
        corrected_figures:
          type: array
          items:
            $ref: '#/components/schemas/CorrectedFigures'
          readOnly: true
          description: What today's rules would change in an archive that verifies
            under its own.
      required:
      - corrected_figures
      - difference_count
      - differences
      - digest
      - error
      - id
      - job
      - name
      - organization
      - progress
      - status
      - study
    ArchiveUploadRequest:
      type: object
      properties:
        organization:
          type: integer
        file:
          type: string
          format: binary
      required:
      - file
      - organization
    AuditChange:
      type: object
      properties:
        field:
          type: string
        before:
          type: string
        after:
          type: string
      required:
      - after
      - before
      - field
    AuditEvent:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        organization:
          type: integer
        at:
          type: string
          format: date-time
          readOnly: true
        actor:
          type:
          - integer
          - 'null'
        actor_name:
          type: string
          maxLength: 254
        verb:
          type: string
          maxLength: 40
        record_type:
          type: string
          maxLength: 60
        record_id:
          type: integer
          minimum: -9223372036854775808
          format: int64
        record_name:
          type: string
        before: {}
        after: {}
        changes:
          type: array
          items:
            $ref: '#/components/schemas/AuditChange'
          readOnly: true
          description: '`before` and `after`, in words.'
      required:
      - actor_name
      - at
      - changes
      - id
      - organization
      - record_id
      - record_name
      - record_type
      - verb
    BackTestParametersRequest:
      additionalProperties: false
      properties:
        cutoffs:
          description: Each method is fitted on the record up to each. By default,
            up to four.
          items:
            maximum: 2300
            minimum: 1800
            type: integer
          maxItems: 12
          title: Cut-off years
          type: array
        curves:
          description: 'Pinned curves, or the present and the proposed: 50-R2, 55-R2.5.'
          items:
            maxLength: 500
            type: string
          maxItems: 12
          title: Curves to score
          type: array
        omitted_years:
          description: 'Their retirements are neither fitted nor scored: a storm,
            a programme.'
          items:
            maximum: 2300
            minimum: 1800
            type: integer
          maxItems: 50
          title: Years to leave out
          type: array
        horizon:
          anyOf:
          - maximum: 300
            minimum: 1
            type: integer
          - type: 'null'
          description: By default, all that follow.
          title: Years predicted
        methods:
          description: By default, all that the record allows.
          items:
            enum:
            - iowa_least_squares
            - iowa_weighted_least_squares
            - iowa_zero_sum
            - iowa_likelihood
            - h_least_squares
            - weibull_likelihood
            - gompertz_makeham
            - polynomial
            - krane
            - lump_likelihood
            - spr_balances
            - spr_annual
            - spr_period
            - recent_ratio
            type: string
          maxItems: 20
          title: Methods
          type: array
        measure:
          description: Units need a quantity on every entry. The default is `"dollars"`.
          enum:
          - dollars
          - units
          title: Measured in
          type: string
      title: BackTestParametersRequest
      type: object
    BackTestPrediction:
      description: A contender's retirements in each year of a trial, or the `failure`
        that prevented them.
      properties:
        contender:
          description: A method's key, or a given curve's name.
          type: string
        curve:
          type:
          - string
          - 'null'
        retirements:
          anyOf:
          - items:
              description: Dollars or units, as the `measure` parameter asks.
              type: number
            type: array
          - type: 'null'
        total_error:
          description: 'Percent: 2.5 is 2.5%.'
          type:
          - number
          - 'null'
        yearly_error:
          description: 'Percent: 2.5 is 2.5%.'
          type:
          - number
          - 'null'
        failure:
          type: string
      required:
      - contender
      - curve
      - retirements
      - total_error
      - yearly_error
      - failure
      type: object
    BackTestResult:
      properties:
        warnings:
          description: Doubts about the result.
          items:
            $ref: '#/components/schemas/Notice'
          type: array
        measure:
          enum:
          - dollars
          - units
          type: string
        standings:
          description: Best first.
          items:
            $ref: '#/components/schemas/BackTestStanding'
          type: array
        chance_error:
          description: 'About how far even the true curve would miss the total. Percent:
            2.5 is 2.5%.'
          type:
          - number
          - 'null'
        trials:
          items:
            $ref: '#/components/schemas/BackTestTrial'
          type: array
      required:
      - warnings
      - measure
      - standings
      - chance_error
      - trials
      type: object
      description: The result of `back-test`.
    BackTestStanding:
      properties:
        contender:
          description: A method's key, or a given curve's name.
          type: string
        trials:
          type: integer
        total_error:
          description: 'How far predicted retirements missed the actual total, on
            average. It sets the order. Percent: 2.5 is 2.5%.'
          type: number
        bias:
          description: 'Above zero: too many predicted, a life too short. Percent:
            2.5 is 2.5%.'
          type: number
        yearly_error:
          description: 'Root mean squared error of single years, over the mean year''s
            retirements. Percent: 2.5 is 2.5%.'
          type: number
        wins:
          description: Cut-offs at which it came nearest to the total.
          type: integer
      required:
      - contender
      - trials
      - total_error
      - bias
      - yearly_error
      - wins
      type: object
    BackTestTrial:
      description: The predictions from one cut-off. `actual` has the retirements
        of each of `years`.
      properties:
        cutoff:
          description: A calendar year.
          type: integer
        years:
          items:
            description: A calendar year.
            type: integer
          type: array
        actual:
          items:
            description: Dollars or units, as the `measure` parameter asks.
            type: number
          type: array
        predictions:
          items:
            $ref: '#/components/schemas/BackTestPrediction'
          type: array
      required:
      - cutoff
      - years
      - actual
      - predictions
      type: object
    Batch:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        utility:
          type: integer
          readOnly: true
        name:
          type: string
          readOnly: true
        origin:
          type:
          - integer
          - 'null'
          readOnly: true
        created_by:
          type:
          - integer
          - 'null'
          readOnly: true
        created_at:
          type: string
          format: date-time
          readOnly: true
        withdrawn_at:
          type:
          - string
          - 'null'
          format: date-time
          readOnly: true
        withdrawal_reason:
          type: string
          readOnly: true
      required:
      - created_at
      - created_by
      - id
      - name
      - origin
      - utility
      - withdrawal_reason
      - withdrawn_at
    BookReserve:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        account:
          type: integer
        batch:
          type: integer
        row:
          type:
          - integer
          - 'null'
          minimum: 0
          format: int64
          description: In the source file.
        year:
          type: integer
          minimum: 0
          format: int64
        amount:
          type: number
          format: double
          readOnly: true
      required:
      - account
      - amount
      - batch
      - id
      - year
    CandidateAccrual:
      properties:
        curve:
          type: string
        annual_accrual:
          description: Dollars a year.
          type: number
        rate_percent:
          description: 'Percent: 2.5 is 2.5%.'
          type:
          - number
          - 'null'
        remaining_life:
          description: Years.
          type:
          - number
          - 'null'
        present_accrual:
          description: Dollars a year.
          type:
          - number
          - 'null'
        change:
          description: Dollars a year.
          type:
          - number
          - 'null'
        warnings:
          description: What was assumed for want of a selection.
          items:
            $ref: '#/components/schemas/Notice'
          type: array
      required:
      - curve
      - annual_accrual
      - rate_percent
      - remaining_life
      - present_accrual
      - change
      - warnings
      type: object
    Case:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        version:
          type: integer
          description: The filed version it answers.
        frozen_as:
          type: integer
        kind:
          enum:
          - counter
          - settled
          type: string
          description: |-
            * `counter` - Counter-study
            * `settled` - Settled case
        title:
          type: string
        note:
          type: string
        annual_accrual:
          type: number
          format: double
        for_everyone:
          type: boolean
          description: Also for the version's other reviewers and link holders.
        shared_by:
          type: string
          format: email
        shared_at:
          type: string
          format: date-time
        withdrawn_at:
          type:
          - string
          - 'null'
          format: date-time
          readOnly: true
      required:
      - annual_accrual
      - frozen_as
      - id
      - kind
      - note
      - shared_at
      - shared_by
      - title
      - version
      - withdrawn_at
    ChangedFigure:
      properties:
        name:
          title: Name
          type: string
        before:
          anyOf:
          - type: number
          - type: string
          - type: 'null'
          description: Under the rules that it was computed with.
          title: Before
        today:
          anyOf:
          - type: number
          - type: string
          - type: 'null'
          title: Today
        format:
          default: text
          enum:
          - text
          - year
          - number
          - general
          - dollars
          - percent
          title: Format
          type: string
        digits:
          anyOf:
          - type: integer
          - type: 'null'
          default: null
          title: Digits
      required:
      - name
      - before
      - today
      title: ChangedFigure
      type: object
    ChangedStatement:
      properties:
        account:
          description: Its label, or `All`.
          type: string
        subject:
          type: string
        before:
          type:
          - string
          - 'null'
        after:
          type:
          - string
          - 'null'
      required:
      - account
      - subject
      - before
      - after
      type: object
    CohortErrorComponent:
      properties:
        source:
          type: string
        variance:
          description: In squared ln age.
          type: number
        standard_error:
          type: number
      required:
      - source
      - variance
      - standard_error
      type: object
    CohortEstimate:
      description: One estimator's Weibull shape, and the natural logarithm of its
        scale in years.
      properties:
        shape:
          type: number
        log_scale:
          type: number
      required:
      - shape
      - log_scale
      type: object
    CohortPoolingTest:
      description: F for the trends against a separate fit to each vintage. A small
        p rejects the trends.
      properties:
        statistic:
          type: number
        numerator_df:
          type: integer
        denominator_df:
          type: integer
        p_value:
          type: number
      required:
      - statistic
      - numerator_df
      - denominator_df
      - p_value
      type: object
    CohortTrendLine:
      properties:
        first_vintage:
          description: A calendar year.
          type: integer
        last_vintage:
          description: A calendar year.
          type: integer
        centre:
          description: The mean of the vintages fitted.
          type: number
        terms:
          items:
            $ref: '#/components/schemas/CohortTrendTerm'
          type: array
      required:
      - first_vintage
      - last_vintage
      - centre
      - terms
      type: object
    CohortTrendParametersRequest:
      additionalProperties: false
      properties:
        placement:
          anyOf:
          - maxItems: 2
            minItems: 2
            prefixItems:
            - maximum: 2300
              minimum: 1800
              type: integer
            - maximum: 2300
              minimum: 1800
              type: integer
            type: array
          - type: 'null'
          description: The vintages; by default, all.
          title: Placement band
        measure:
          description: Units need a quantity on every entry. The default is `"dollars"`.
          enum:
          - dollars
          - units
          title: Measured in
          type: string
        find_split:
          description: Fit two trends, before and after a vintage. The default is
            `false`.
          title: Find the best split
          type: boolean
        split:
          anyOf:
          - maximum: 2300
            minimum: 1800
            type: integer
          - type: 'null'
          description: The first vintage of the later trend, if you know it.
          title: Split at
        fewest_points:
          description: A vintage with fewer is predicted, not fitted. The default
            is `10`.
          maximum: 100
          minimum: 3
          title: Years of retirements needed
          type: integer
        iterate:
          description: Give each vintage its own error variance. The default is `true`.
          title: Weigh vintages
          type: boolean
      title: CohortTrendParametersRequest
      type: object
    CohortTrendResult:
      description: |-
        The result of `cohort-trend`. The pooled trend in life.

        If the record is too thin, `trends` and `vintages` are empty and the optional keys absent.
      properties:
        warnings:
          description: Doubts about the result.
          items:
            $ref: '#/components/schemas/Notice'
          type: array
        determined:
          type: boolean
        split:
          description: The later trend's first vintage. A calendar year.
          type:
          - integer
          - 'null'
        trends:
          items:
            $ref: '#/components/schemas/CohortTrendLine'
          type: array
        vintages:
          items:
            $ref: '#/components/schemas/CohortTrendVintage'
          type: array
        error_variance:
          description: Of the errors in ln age.
          type: number
        points:
          type: integer
        test:
          $ref: '#/components/schemas/CohortPoolingTest'
        components:
          items:
            $ref: '#/components/schemas/CohortErrorComponent'
          type: array
      required:
      - warnings
      - determined
      - trends
      - vintages
      type: object
    CohortTrendTerm:
      properties:
        term:
          type: string
        estimate:
          type: number
        standard_error:
          type: number
      required:
      - term
      - estimate
      - standard_error
      type: object
    CohortTrendVintage:
      description: The trend's curve for a vintage. `own_shape` and `own_median` come
        from its separate fit.
      properties:
        curve:
          description: The name to select it by. Null if the fit gives no curve.
          type:
          - string
          - 'null'
        life:
          description: Years.
          type:
          - number
          - 'null'
        shape:
          description: Above 1, plant retires faster as it ages.
          type: number
        shape_error:
          type: number
        log_scale:
          description: The log of the age at which 36.8% survive.
          type: number
        log_scale_error:
          type: number
        covariance:
          description: Of `shape` and `log_scale`.
          type: number
        median:
          description: Years.
          type:
          - number
          - 'null'
        median_error:
          description: Years.
          type:
          - number
          - 'null'
        life_error:
          description: Years.
          type:
          - number
          - 'null'
        vintage:
          description: The year of placement.
          type: integer
        control_life:
          description: The life this method would give if every vintage followed the
            account's best Iowa curve. Years.
          type:
          - number
          - 'null'
        pooled:
          description: False if it is predicted and not fitted.
          type: boolean
        biased:
          description: Whether the control shows the method to mislead.
          type: boolean
        own_shape:
          type:
          - number
          - 'null'
        own_median:
          description: Years.
          type:
          - number
          - 'null'
      required:
      - curve
      - life
      - shape
      - shape_error
      - log_scale
      - log_scale_error
      - covariance
      - median
      - median_error
      - life_error
      - vintage
      - control_life
      - pooled
      - biased
      - own_shape
      - own_median
      type: object
    CohortWeibullParametersRequest:
      additionalProperties: false
      properties:
        placement:
          anyOf:
          - maxItems: 2
            minItems: 2
            prefixItems:
            - maximum: 2300
              minimum: 1800
              type: integer
            - maximum: 2300
              minimum: 1800
              type: integer
            type: array
          - type: 'null'
          description: The vintages; by default, all.
          title: Placement band
        measure:
          description: Units need a quantity on every entry. The default is `"dollars"`.
          enum:
          - dollars
          - units
          title: Measured in
          type: string
        estimator:
          description: The one to show in full; the other three appear beside it.
            The default is `"generalized"`.
          enum:
          - observed
          - expected
          - weighted
          - generalized
          title: Estimator
          type: string
      title: CohortWeibullParametersRequest
      type: object
    CohortWeibullResult:
      properties:
        warnings:
          description: Doubts about the result.
          items:
            $ref: '#/components/schemas/Notice'
          type: array
        estimator:
          enum:
          - observed
          - expected
          - weighted
          - generalized
          type: string
        measure:
          enum:
          - dollars
          - units
          type: string
        cohorts:
          description: One for each vintage that can be fitted.
          items:
            $ref: '#/components/schemas/FittedCohort'
          type: array
      required:
      - warnings
      - estimator
      - measure
      - cohorts
      type: object
      description: The result of `cohort-weibull`.
    Combination:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        utility:
          type: integer
        accounts:
          type: array
          items:
            type: integer
            maximum: 4611686018427387904
            minimum: 1
            format: int64
          maxItems: 200
        reason:
          type: string
          maxLength: 2000
        created_by:
          type:
          - integer
          - 'null'
          readOnly: true
        created_at:
          type: string
          format: date-time
          readOnly: true
        undone_at:
          type:
          - string
          - 'null'
          format: date-time
          readOnly: true
      required:
      - accounts
      - created_at
      - created_by
      - id
      - reason
      - undone_at
      - utility
    CombinationRequest:
      type: object
      properties:
        utility:
          type: integer
        accounts:
          type: array
          items:
            type: integer
            maximum: 4611686018427387904
            minimum: 1
            format: int64
          maxItems: 200
        reason:
          type: string
          minLength: 1
          maxLength: 2000
      required:
      - accounts
      - reason
      - utility
    CommitRequest:
      type: object
      properties:
        allow_duplicates:
          type: boolean
          description: Commit even if the file, or its years, are in the ledger. The
            default is `false`.
    Compared:
      type: object
      properties:
        title:
          type: string
        kind:
          enum:
          - counter
          - settled
          type: string
          description: |-
            * `counter` - Counter-study
            * `settled` - Settled case
        case:
          type:
          - integer
          - 'null'
        scenario:
          type:
          - integer
          - 'null'
        difference:
          allOf:
          - $ref: '#/components/schemas/StudyDifference'
          description: The filed version is the earlier side.
      required:
      - case
      - difference
      - kind
      - scenario
      - title
    ComparedCurve:
      properties:
        label:
          type: string
        curve:
          type: string
        p_value:
          type: number
        consistent:
          type: boolean
        life_in_interval:
          type: boolean
        percent_surviving:
          description: At each age of the result's `band`.
          items:
            description: 'Percent: 2.5 is 2.5%.'
            type: number
          type: array
      required:
      - label
      - curve
      - p_value
      - consistent
      - life_in_interval
      - percent_surviving
      type: object
    ComparedMethod:
      description: One method's curve and accrual. If it determines no curve, it has
        no figures.
      properties:
        theoretical_reserve:
          description: Dollars.
          type:
          - number
          - 'null'
        annual_accrual:
          description: Dollars a year.
          type: number
        rate_percent:
          description: 'Percent: 2.5 is 2.5%.'
          type:
          - number
          - 'null'
        remaining_life:
          description: Years.
          type:
          - number
          - 'null'
        method:
          type: string
        curve:
          type:
          - string
          - 'null'
        life:
          description: Years.
          type: number
        residual:
          description: Against the retirement-rate table, in points.
          type: number
        ci:
          description: 'SPR''s conformance index for this curve: higher is closer.'
          type: number
        percent_surviving:
          description: At each of `ages`.
          items:
            description: 'Percent: 2.5 is 2.5%.'
            type: number
          type: array
      required:
      - method
      - curve
      type: object
    ComparisonParametersRequest:
      additionalProperties: false
      description: The parameters of the comparison. Any `curve` is shown beside each
        method's own.
      properties:
        experience:
          anyOf:
          - maxItems: 2
            minItems: 2
            prefixItems:
            - maximum: 2300
              minimum: 1800
              type: integer
            - maximum: 2300
              minimum: 1800
              type: integer
            type: array
          - type: 'null'
          description: The experience band, and SPR's test band; by default, all.
          title: Band
        t_cut:
          anyOf:
          - exclusiveMinimum: 0
            maximum: 500
            type: number
          - type: 'null'
          description: For the two life tables.
          title: T-cut age
        treatment:
          description: An amortized account takes an SQ curve, such as 15-SQ. The
            default is `"depreciated"`.
          enum:
          - depreciated
          - amortized
          - fixed_rate
          - non_depreciable
          title: Treatment
          type: string
        curve:
          anyOf:
          - maxLength: 250
            type: string
          - type: 'null'
          description: 'Such as the present or the proposed: 55-R2.5. It may be left
            empty.'
          title: Curve to show beside them
        net_salvage_percent:
          anyOf:
          - maximum: 100
            minimum: -1000
            type: number
          - type: 'null'
          description: Negative when removal costs more than salvage brings. With
            a retirement date, that of interim retirements.
          title: Net salvage (%)
        procedure:
          anyOf:
          - enum:
            - alg
            - vg
            - elg
            - elg_annual
            type: string
          - type: 'null'
          description: How plant is grouped by life.
          title: Procedure
        technique:
          anyOf:
          - enum:
            - remaining_life
            - whole_life
            type: string
          - type: 'null'
          description: Remaining life corrects for the book reserve; whole life ignores
            it.
          title: Technique
        final_retirement:
          anyOf:
          - format: date
            type: string
          - type: 'null'
          description: 'For life-span property: all that is left retires on this day.'
          title: Probable retirement date
        terminal_net_salvage_percent:
          anyOf:
          - maximum: 100
            minimum: -1000
            type: number
          - type: 'null'
          description: For the plant left on the retirement date, apart from any dismantlement
            cost. By default, the same as net salvage.
          title: Terminal net salvage (%)
        dismantlement_cost:
          anyOf:
          - maximum: 10000000000000.0
            minimum: 0
            type: number
          - type: 'null'
          description: Spent on the retirement date, on top of terminal net salvage.
          title: Dismantlement cost ($)
        dismantlement_year:
          anyOf:
          - maximum: 2300
            minimum: 1800
            type: integer
          - type: 'null'
          description: The year whose dollars the cost is in. By default, the study
            year.
          title: Year of the dismantlement estimate
        escalation_percent:
          anyOf:
          - maximum: 20
            minimum: 0
            type: number
          - type: 'null'
          description: Carries the dismantlement cost forward to the retirement date.
          title: Escalation (% a year)
        transfers:
          description: For an unaged account's transfers and adjustments. The default
            is `"pro_rata"`.
          enum:
          - pro_rata
          - as_additions
          title: Age of unaged transfers
          type: string
        opening_age:
          anyOf:
          - exclusiveMaximum: 100
            minimum: 0
            type: number
          - type: 'null'
          description: Takes an unaged opening balance as one vintage, this many years
            old.
          title: Age of the opening balance
        opening_growth_percent:
          anyOf:
          - maximum: 30.0
            minimum: -10.0
            type: number
          - type: 'null'
          description: Or spreads it over earlier additions that grew by this much
            a year. By default, as the balance grew in the record's first ten years.
          title: Growth before the record (%)
        gross_salvage_percent:
          anyOf:
          - maximum: 200
            minimum: 0
            type: number
          - type: 'null'
          description: 'Splits the rate: cost of removal is gross less net salvage.'
          title: Gross salvage (%)
        fixed_rate_percent:
          anyOf:
          - maximum: 100
            minimum: -100
            type: number
          - type: 'null'
          description: For a rate fixed by order.
          title: Fixed rate (%)
        vintage_lives:
          additionalProperties:
            maximum: 1000.0
            minimum: 0.1
            type: number
          description: For the vintage group procedure; vintages in between are interpolated.
            Leave empty to use realized lives.
          title: Lives by vintage
          type: object
        simulated_vintages:
          description: Computed mortality ages each year's actual retirements by the
            curve's shape. The default is `"curve"`.
          enum:
          - curve
          - computed_mortality
          title: Vintages of an unaged account
          type: string
        reserve_treatment:
          anyOf:
          - enum:
            - remaining_life
            - amortize
            - redistribute
            type: string
          - type: 'null'
          description: What is done about the difference between book and theoretical
            reserve.
          title: Reserve imbalance
        imbalance_years:
          anyOf:
          - maximum: 100
            minimum: 1
            type: integer
          - type: 'null'
          description: Used only when the imbalance is amortized.
          title: Years to amortize the imbalance
        minimum_remaining_life:
          anyOf:
          - maximum: 100
            minimum: 0
            type: number
          - type: 'null'
          description: A floor in years under every vintage. It changes no accrual
            under whole life or an amortized imbalance.
          title: Minimum remaining life
        rounding:
          anyOf:
          - enum:
            - exact
            - filing
            type: string
          - type: 'null'
          description: Filing rounds remaining lives to 0.01 and amounts to dollars,
            by vintage.
          title: Rounding
        book_reserve:
          anyOf:
          - maximum: 10000000000000.0
            minimum: -10000000000000.0
            type: number
          - type: 'null'
          description: Accumulated depreciation. By default, the theoretical reserve.
          title: Book reserve ($)
      title: ComparisonParametersRequest
      type: object
    ComputedMortalityResult:
      properties:
        warnings:
          description: Doubts about the result.
          items:
            $ref: '#/components/schemas/Notice'
          type: array
        curve:
          description: The type alone, as `R2`.
          type: string
        simulated:
          description: 'Always true: the ages are not recorded ones.'
          type: boolean
        opening_life:
          description: Years.
          type:
          - number
          - 'null'
        recent_life:
          description: The median of the latest years. Years.
          type:
          - number
          - 'null'
        years:
          items:
            $ref: '#/components/schemas/MortalityYear'
          type: array
        vintages:
          description: At the end of the last year.
          items:
            $ref: '#/components/schemas/MortalityVintage'
          type: array
        entries:
          items:
            $ref: '#/components/schemas/MortalityEntry'
          type: array
      required:
      - warnings
      - curve
      - simulated
      - opening_life
      - recent_life
      - years
      - vintages
      - entries
      type: object
      description: The result of `computed-mortality`.
    Contents:
      description: |-
        A frozen study's title, conventions and accounts, as `study.json` holds them.

        `number` is 0 for a draft. `narrative` is by section name, or by account key as text.
      properties:
        code_version:
          title: Code Version
          type: string
        rules:
          default: []
          items:
            type: string
          title: Rules
          type: array
        utility:
          title: Utility
          type: string
        is_simulated:
          title: Is Simulated
          type: boolean
        title:
          title: Title
          type: string
        year:
          maximum: 2300
          minimum: 1800
          title: Year
          type: integer
        number:
          maximum: 1000000
          minimum: 0
          title: Number
          type: integer
        note:
          default: ''
          title: Note
          type: string
        filed_at:
          format: date-time
          title: Filed At
          type: string
        filed_by:
          default: ''
          title: Filed By
          type: string
        conventions:
          additionalProperties: true
          title: Conventions
          type: object
        accounts:
          items:
            $ref: '#/components/schemas/FrozenAccount'
          title: Accounts
          type: array
        open_items:
          default: []
          items:
            $ref: '#/components/schemas/OpenItem'
          title: Open Items
          type: array
        narrative:
          additionalProperties:
            type: string
          default: {}
          title: Narrative
          type: object
        shared_as:
          default: ''
          enum:
          - ''
          - counter-study
          - settled case
          title: Shared As
          type: string
      required:
      - code_version
      - utility
      - is_simulated
      - title
      - year
      - number
      - filed_at
      - conventions
      - accounts
      title: Contents
      type: object
    Conventions:
      additionalProperties: false
      description: What a study sets for all its accounts. An account may override
        any of it.
      properties:
        procedure:
          default: alg
          description: How plant is grouped by life.
          enum:
          - alg
          - vg
          - elg
          - elg_annual
          title: Procedure
          type: string
        technique:
          default: remaining_life
          description: Remaining life corrects for the book reserve; whole life ignores
            it.
          enum:
          - remaining_life
          - whole_life
          title: Technique
          type: string
        reserve_treatment:
          default: remaining_life
          description: What is done about the difference between book and theoretical
            reserve.
          enum:
          - remaining_life
          - amortize
          - redistribute
          title: Reserve imbalance
          type: string
        imbalance_years:
          default: 10
          description: Used only when the imbalance is amortized.
          maximum: 100
          minimum: 1
          title: Years to amortize the imbalance
          type: integer
        minimum_remaining_life:
          default: 0.0
          description: A floor in years under every vintage. It changes no accrual
            under whole life or an amortized imbalance.
          maximum: 100
          minimum: 0
          title: Minimum remaining life
          type: number
        rounding:
          default: exact
          description: Filing rounds remaining lives to 0.01 and amounts to dollars,
            by vintage.
          enum:
          - exact
          - filing
          title: Rounding
          type: string
      title: Conventions
      type: object
    ConventionsRequest:
      additionalProperties: false
      description: What a study sets for all its accounts. An account may override
        any of it.
      properties:
        procedure:
          description: How plant is grouped by life. The default is `"alg"`.
          enum:
          - alg
          - vg
          - elg
          - elg_annual
          title: Procedure
          type: string
        technique:
          description: Remaining life corrects for the book reserve; whole life ignores
            it. The default is `"remaining_life"`.
          enum:
          - remaining_life
          - whole_life
          title: Technique
          type: string
        reserve_treatment:
          description: What is done about the difference between book and theoretical
            reserve. The default is `"remaining_life"`.
          enum:
          - remaining_life
          - amortize
          - redistribute
          title: Reserve imbalance
          type: string
        imbalance_years:
          description: Used only when the imbalance is amortized. The default is `10`.
          maximum: 100
          minimum: 1
          title: Years to amortize the imbalance
          type: integer
        minimum_remaining_life:
          description: A floor in years under every vintage. It changes no accrual
            under whole life or an amortized imbalance. The default is `0.0`.
          maximum: 100
          minimum: 0
          title: Minimum remaining life
          type: number
        rounding:
          description: Filing rounds remaining lives to 0.01 and amounts to dollars,
            by vintage. The default is `"exact"`.
          enum:
          - exact
          - filing
          title: Rounding
          type: string
      title: ConventionsRequest
      type: object
    CorrectedFigures:
      description: Of the study's total, of an account's schedule or of a run. `before`
        is the filed figure.
      properties:
        corrections:
          default: []
          description: The codes of the rules responsible.
          items:
            type: string
          title: Corrections
          type: array
        figures:
          default: []
          description: The chief figures that change.
          items:
            $ref: '#/components/schemas/ChangedFigure'
          title: Figures
          type: array
        account:
          anyOf:
          - type: integer
          - type: 'null'
          description: Its key; null for the study's total.
          title: Account
        label:
          title: Label
          type: string
        run:
          anyOf:
          - type: string
          - type: 'null'
          default: null
          description: Its key; null for a schedule.
          title: Run
        subject:
          title: Subject
          type: string
      required:
      - account
      - label
      - subject
      title: CorrectedFigures
      type: object
    Correction:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        account:
          type: integer
        transaction:
          type:
          - integer
          - 'null'
        vintage:
          type:
          - integer
          - 'null'
          maximum: 2200
          minimum: 1800
        year:
          type:
          - integer
          - 'null'
          maximum: 2200
          minimum: 1800
        type:
          enum:
          - addition
          - retirement
          - transfer
          - sale
          - acquisition
          - adjustment
          - gross_salvage
          - cost_of_removal
          - balance
          - salvage_base
          - ''
          type: string
          description: |-
            * `addition` - Addition
            * `retirement` - Retirement
            * `transfer` - Transfer
            * `sale` - Sale
            * `acquisition` - Acquisition
            * `adjustment` - Adjustment
            * `gross_salvage` - Gross salvage
            * `cost_of_removal` - Cost of removal
            * `balance` - Balance
            * `salvage_base` - Retirement per salvage records
        amount:
          type: number
          format: double
          exclusiveMaximum: 10000000000000
          exclusiveMinimum: -10000000000000
        quantity:
          type:
          - number
          - 'null'
          format: double
        retirement_class:
          enum:
          - outlier
          - final
          - reimbursed
          - sale
          - regular
          - ''
          type: string
          description: |-
            * `outlier` - Outlier
            * `final` - Final
            * `reimbursed` - Reimbursed
            * `sale` - Sale
            * `regular` - Regular
        reason:
          type: string
          maxLength: 2000
        created_by:
          type:
          - integer
          - 'null'
          readOnly: true
        created_at:
          type: string
          format: date-time
          readOnly: true
        undone_at:
          type:
          - string
          - 'null'
          format: date-time
          readOnly: true
      required:
      - created_at
      - created_by
      - id
      - reason
      - undone_at
    CorrectionRequest:
      type: object
      properties:
        account:
          type: integer
        transaction:
          type:
          - integer
          - 'null'
        remove:
          type: boolean
          writeOnly: true
        vintage:
          type:
          - integer
          - 'null'
          maximum: 2200
          minimum: 1800
        year:
          type:
          - integer
          - 'null'
          maximum: 2200
          minimum: 1800
        type:
          enum:
          - addition
          - retirement
          - transfer
          - sale
          - acquisition
          - adjustment
          - gross_salvage
          - cost_of_removal
          - balance
          - salvage_base
          - ''
          type: string
          description: |-
            * `addition` - Addition
            * `retirement` - Retirement
            * `transfer` - Transfer
            * `sale` - Sale
            * `acquisition` - Acquisition
            * `adjustment` - Adjustment
            * `gross_salvage` - Gross salvage
            * `cost_of_removal` - Cost of removal
            * `balance` - Balance
            * `salvage_base` - Retirement per salvage records
        amount:
          type: number
          format: double
          exclusiveMaximum: 10000000000000
          exclusiveMinimum: -10000000000000
        quantity:
          type:
          - number
          - 'null'
          format: double
        retirement_class:
          enum:
          - outlier
          - final
          - reimbursed
          - sale
          - regular
          - ''
          type: string
          description: |-
            * `outlier` - Outlier
            * `final` - Final
            * `reimbursed` - Reimbursed
            * `sale` - Sale
            * `regular` - Regular
        reason:
          type: string
          minLength: 1
          maxLength: 2000
      required:
      - reason
    Curve:
      type: object
      properties:
        name:
          type: string
        curve:
          type: string
        life:
          type: number
          format: double
        maximum_age:
          type: number
          format: double
        origin:
          type: string
        rows:
          type: array
          items:
            $ref: '#/components/schemas/CurveRow'
      required:
      - curve
      - life
      - maximum_age
      - name
      - origin
      - rows
    CurveFitCandidate:
      description: A curve chosen by hand.
      properties:
        name:
          type: string
        residual:
          description: The root mean squared gap between curve and points, in points
            of percent.
          type: number
      required:
      - name
      - residual
      type: object
    CurveFitLine:
      properties:
        ages:
          items:
            description: Years.
            type: number
          type: array
        percent_surviving:
          items:
            description: 'Percent: 2.5 is 2.5%.'
            type: number
          type: array
        name:
          type: string
      required:
      - ages
      - percent_surviving
      - name
      type: object
    CurveFitMatch:
      properties:
        curve:
          description: The type alone, as `R2`.
          type: string
        life:
          description: Years.
          type: number
        residual:
          description: The root mean squared gap between curve and points, in points
            of percent.
          type: number
        score:
          description: The criterion's value, which sets the order.
          type:
          - number
          - 'null'
        at_edge:
          description: True if no life fits best, so `life` is a limit.
          type: boolean
      required:
      - curve
      - life
      - residual
      - score
      - at_edge
      type: object
    CurveFitParametersRequest:
      additionalProperties: false
      properties:
        experience:
          anyOf:
          - maxItems: 2
            minItems: 2
            prefixItems:
            - maximum: 2300
              minimum: 1800
              type: integer
            - maximum: 2300
              minimum: 1800
              type: integer
            type: array
          - type: 'null'
          description: The years of activity; by default, all.
          title: Experience band
        placement:
          anyOf:
          - maxItems: 2
            minItems: 2
            prefixItems:
            - maximum: 2300
              minimum: 1800
              type: integer
            - maximum: 2300
              minimum: 1800
              type: integer
            type: array
          - type: 'null'
          description: The vintages; by default, all.
          title: Placement band
        measure:
          description: Units need a quantity on every entry. The default is `"dollars"`.
          enum:
          - dollars
          - units
          title: Measured in
          type: string
        t_cut:
          anyOf:
          - exclusiveMinimum: 0
            maximum: 500
            type: number
          - type: 'null'
          description: Leave later points out of the fit.
          title: T-cut age
        t_cut_percent:
          anyOf:
          - exclusiveMinimum: 0
            maximum: 100
            type: number
          - type: 'null'
          description: Leave out the tail whose exposures are below this share of
            the largest.
          title: T-cut, % of exposures
        criterion:
          description: What makes a life the best for its curve type. The default
            is `"least_squares"`.
          enum:
          - least_squares
          - weighted_least_squares
          - zero_sum
          - likelihood
          title: Criterion
          type: string
        curve_set:
          description: The curve types to try. The default is `"iowa"`.
          enum:
          - iowa
          - iowa_base
          - h
          - uploaded
          - all
          title: Curves
          type: string
        method:
          description: Which of Winfrey's five methods builds it. The default is `"retirement_rate"`.
          enum:
          - retirement_rate
          - original_group
          - composite_original_group
          - multiple_original_group
          - individual_unit
          title: Life table method
          type: string
        curves:
          description: 'In place of a set, types of any family: R2, h1.50, Weibull(3).'
          items:
            maxLength: 500
            type: string
          maxItems: 100
          title: Only these types
          type: array
        candidate:
          anyOf:
          - maxLength: 500
            type: string
          - type: 'null'
          description: A curve such as 55-R2.5, to measure beside the best.
          title: Candidate
      title: CurveFitParametersRequest
      type: object
    CurveFitResult:
      description: The result of `curve-fit`. Curves ranked against a life table.
        `determined` is false if the record is too thin.
      properties:
        method:
          enum:
          - retirement_rate
          - original_group
          - composite_original_group
          - multiple_original_group
          - individual_unit
          type: string
        measure:
          enum:
          - dollars
          - units
          type: string
        experience:
          description: Its first and last year.
          items:
            description: A calendar year.
            type: integer
          type: array
        placement:
          description: Its first and last year.
          items:
            description: A calendar year.
            type: integer
          type: array
        rows:
          description: One for each age interval.
          items:
            $ref: '#/components/schemas/ObservedInterval'
          type: array
        end:
          $ref: '#/components/schemas/ObservedPoint'
        warnings:
          description: Doubts about the result.
          items:
            $ref: '#/components/schemas/Notice'
          type: array
        criterion:
          enum:
          - least_squares
          - weighted_least_squares
          - zero_sum
          - likelihood
          type: string
        last_fitted_age:
          description: Years.
          type: number
        determined:
          type: boolean
        ranking:
          description: Best first.
          items:
            $ref: '#/components/schemas/CurveFitMatch'
          type: array
        candidate:
          anyOf:
          - $ref: '#/components/schemas/CurveFitCandidate'
          - type: 'null'
        fitted:
          description: The candidate, and the best few.
          items:
            $ref: '#/components/schemas/CurveFitLine'
          type: array
      required:
      - method
      - measure
      - experience
      - placement
      - rows
      - end
      - warnings
      - criterion
      - last_fitted_age
      - determined
      - ranking
      - candidate
      - fitted
      type: object
    CurveRow:
      type: object
      properties:
        age:
          type: number
          format: double
        percent_surviving:
          type: number
          format: double
        frequency:
          type:
          - number
          - 'null'
          format: double
          description: Percent of installed, a year.
        hazard:
          type:
          - number
          - 'null'
          format: double
          description: Percent of survivors, a year.
        remaining_life:
          type: number
          format: double
        probable_life:
          type:
          - number
          - 'null'
          format: double
      required:
      - age
      - frequency
      - hazard
      - percent_surviving
      - probable_life
      - remaining_life
    Decisions:
      description: Those in force, with the accounts and batches that they and the
        entries refer to.
      properties:
        accounts:
          default: []
          items:
            $ref: '#/components/schemas/PlainAccount'
          title: Accounts
          type: array
        batches:
          default: []
          items:
            $ref: '#/components/schemas/PlainBatch'
          title: Batches
          type: array
        corrections:
          default: []
          items:
            $ref: '#/components/schemas/PlainCorrection'
          title: Corrections
          type: array
        exclusions:
          default: []
          items:
            $ref: '#/components/schemas/PlainExclusion'
          title: Exclusions
          type: array
        inclusions:
          default: []
          items:
            $ref: '#/components/schemas/PlainInclusion'
          title: Inclusions
          type: array
        combinations:
          default: []
          items:
            $ref: '#/components/schemas/PlainCombination'
          title: Combinations
          type: array
        explanations:
          default: []
          items:
            $ref: '#/components/schemas/PlainExplanation'
          title: Explanations
          type: array
      title: Decisions
      type: object
    DepreciationParameters:
      additionalProperties: false
      description: An account's parameters, which may be incomplete. A convention
        left empty is the study's.
      properties:
        treatment:
          default: depreciated
          description: An amortized account takes an SQ curve, such as 15-SQ.
          enum:
          - depreciated
          - amortized
          - fixed_rate
          - non_depreciable
          title: Treatment
          type: string
        curve:
          anyOf:
          - maxLength: 250
            type: string
          - type: 'null'
          default: null
          description: Such as 55-R2.5. With a retirement date it is the interim curve;
            SQ alone means no interim retirements.
          title: Life and survivor curve
        net_salvage_percent:
          anyOf:
          - maximum: 100
            minimum: -1000
            type: number
          - type: 'null'
          default: null
          description: Negative when removal costs more than salvage brings. With
            a retirement date, that of interim retirements.
          title: Net salvage (%)
        procedure:
          anyOf:
          - enum:
            - alg
            - vg
            - elg
            - elg_annual
            type: string
          - type: 'null'
          default: null
          description: How plant is grouped by life.
          title: Procedure
        technique:
          anyOf:
          - enum:
            - remaining_life
            - whole_life
            type: string
          - type: 'null'
          default: null
          description: Remaining life corrects for the book reserve; whole life ignores
            it.
          title: Technique
        final_retirement:
          anyOf:
          - format: date
            type: string
          - type: 'null'
          default: null
          description: 'For life-span property: all that is left retires on this day.'
          title: Probable retirement date
        terminal_net_salvage_percent:
          anyOf:
          - maximum: 100
            minimum: -1000
            type: number
          - type: 'null'
          default: null
          description: For the plant left on the retirement date, apart from any dismantlement
            cost. By default, the same as net salvage.
          title: Terminal net salvage (%)
        dismantlement_cost:
          anyOf:
          - maximum: 10000000000000.0
            minimum: 0
            type: number
          - type: 'null'
          default: null
          description: Spent on the retirement date, on top of terminal net salvage.
          title: Dismantlement cost ($)
        dismantlement_year:
          anyOf:
          - maximum: 2300
            minimum: 1800
            type: integer
          - type: 'null'
          default: null
          description: The year whose dollars the cost is in. By default, the study
            year.
          title: Year of the dismantlement estimate
        escalation_percent:
          anyOf:
          - maximum: 20
            minimum: 0
            type: number
          - type: 'null'
          default: null
          description: Carries the dismantlement cost forward to the retirement date.
          title: Escalation (% a year)
        transfers:
          default: pro_rata
          description: For an unaged account's transfers and adjustments.
          enum:
          - pro_rata
          - as_additions
          title: Age of unaged transfers
          type: string
        opening_age:
          anyOf:
          - exclusiveMaximum: 100
            minimum: 0
            type: number
          - type: 'null'
          default: null
          description: Takes an unaged opening balance as one vintage, this many years
            old.
          title: Age of the opening balance
        opening_growth_percent:
          anyOf:
          - maximum: 30.0
            minimum: -10.0
            type: number
          - type: 'null'
          default: null
          description: Or spreads it over earlier additions that grew by this much
            a year. By default, as the balance grew in the record's first ten years.
          title: Growth before the record (%)
        gross_salvage_percent:
          anyOf:
          - maximum: 200
            minimum: 0
            type: number
          - type: 'null'
          default: null
          description: 'Splits the rate: cost of removal is gross less net salvage.'
          title: Gross salvage (%)
        fixed_rate_percent:
          anyOf:
          - maximum: 100
            minimum: -100
            type: number
          - type: 'null'
          default: null
          description: For a rate fixed by order.
          title: Fixed rate (%)
        vintage_lives:
          additionalProperties:
            maximum: 1000.0
            minimum: 0.1
            type: number
          default: {}
          description: For the vintage group procedure; vintages in between are interpolated.
            Leave empty to use realized lives.
          title: Lives by vintage
          type: object
        simulated_vintages:
          default: curve
          description: Computed mortality ages each year's actual retirements by the
            curve's shape.
          enum:
          - curve
          - computed_mortality
          title: Vintages of an unaged account
          type: string
        reserve_treatment:
          anyOf:
          - enum:
            - remaining_life
            - amortize
            - redistribute
            type: string
          - type: 'null'
          default: null
          description: What is done about the difference between book and theoretical
            reserve.
          title: Reserve imbalance
        imbalance_years:
          anyOf:
          - maximum: 100
            minimum: 1
            type: integer
          - type: 'null'
          default: null
          description: Used only when the imbalance is amortized.
          title: Years to amortize the imbalance
        minimum_remaining_life:
          anyOf:
          - maximum: 100
            minimum: 0
            type: number
          - type: 'null'
          default: null
          description: A floor in years under every vintage. It changes no accrual
            under whole life or an amortized imbalance.
          title: Minimum remaining life
        rounding:
          anyOf:
          - enum:
            - exact
            - filing
            type: string
          - type: 'null'
          default: null
          description: Filing rounds remaining lives to 0.01 and amounts to dollars,
            by vintage.
          title: Rounding
      title: DepreciationParameters
      type: object
    DepreciationParametersRequest:
      additionalProperties: false
      description: An account's parameters, which may be incomplete. A convention
        left empty is the study's.
      properties:
        treatment:
          description: An amortized account takes an SQ curve, such as 15-SQ. The
            default is `"depreciated"`.
          enum:
          - depreciated
          - amortized
          - fixed_rate
          - non_depreciable
          title: Treatment
          type: string
        curve:
          anyOf:
          - maxLength: 250
            type: string
          - type: 'null'
          description: Such as 55-R2.5. With a retirement date it is the interim curve;
            SQ alone means no interim retirements.
          title: Life and survivor curve
        net_salvage_percent:
          anyOf:
          - maximum: 100
            minimum: -1000
            type: number
          - type: 'null'
          description: Negative when removal costs more than salvage brings. With
            a retirement date, that of interim retirements.
          title: Net salvage (%)
        procedure:
          anyOf:
          - enum:
            - alg
            - vg
            - elg
            - elg_annual
            type: string
          - type: 'null'
          description: How plant is grouped by life.
          title: Procedure
        technique:
          anyOf:
          - enum:
            - remaining_life
            - whole_life
            type: string
          - type: 'null'
          description: Remaining life corrects for the book reserve; whole life ignores
            it.
          title: Technique
        final_retirement:
          anyOf:
          - format: date
            type: string
          - type: 'null'
          description: 'For life-span property: all that is left retires on this day.'
          title: Probable retirement date
        terminal_net_salvage_percent:
          anyOf:
          - maximum: 100
            minimum: -1000
            type: number
          - type: 'null'
          description: For the plant left on the retirement date, apart from any dismantlement
            cost. By default, the same as net salvage.
          title: Terminal net salvage (%)
        dismantlement_cost:
          anyOf:
          - maximum: 10000000000000.0
            minimum: 0
            type: number
          - type: 'null'
          description: Spent on the retirement date, on top of terminal net salvage.
          title: Dismantlement cost ($)
        dismantlement_year:
          anyOf:
          - maximum: 2300
            minimum: 1800
            type: integer
          - type: 'null'
          description: The year whose dollars the cost is in. By default, the study
            year.
          title: Year of the dismantlement estimate
        escalation_percent:
          anyOf:
          - maximum: 20
            minimum: 0
            type: number
          - type: 'null'
          description: Carries the dismantlement cost forward to the retirement date.
          title: Escalation (% a year)
        transfers:
          description: For an unaged account's transfers and adjustments. The default
            is `"pro_rata"`.
          enum:
          - pro_rata
          - as_additions
          title: Age of unaged transfers
          type: string
        opening_age:
          anyOf:
          - exclusiveMaximum: 100
            minimum: 0
            type: number
          - type: 'null'
          description: Takes an unaged opening balance as one vintage, this many years
            old.
          title: Age of the opening balance
        opening_growth_percent:
          anyOf:
          - maximum: 30.0
            minimum: -10.0
            type: number
          - type: 'null'
          description: Or spreads it over earlier additions that grew by this much
            a year. By default, as the balance grew in the record's first ten years.
          title: Growth before the record (%)
        gross_salvage_percent:
          anyOf:
          - maximum: 200
            minimum: 0
            type: number
          - type: 'null'
          description: 'Splits the rate: cost of removal is gross less net salvage.'
          title: Gross salvage (%)
        fixed_rate_percent:
          anyOf:
          - maximum: 100
            minimum: -100
            type: number
          - type: 'null'
          description: For a rate fixed by order.
          title: Fixed rate (%)
        vintage_lives:
          additionalProperties:
            maximum: 1000.0
            minimum: 0.1
            type: number
          description: For the vintage group procedure; vintages in between are interpolated.
            Leave empty to use realized lives.
          title: Lives by vintage
          type: object
        simulated_vintages:
          description: Computed mortality ages each year's actual retirements by the
            curve's shape. The default is `"curve"`.
          enum:
          - curve
          - computed_mortality
          title: Vintages of an unaged account
          type: string
        reserve_treatment:
          anyOf:
          - enum:
            - remaining_life
            - amortize
            - redistribute
            type: string
          - type: 'null'
          description: What is done about the difference between book and theoretical
            reserve.
          title: Reserve imbalance
        imbalance_years:
          anyOf:
          - maximum: 100
            minimum: 1
            type: integer
          - type: 'null'
          description: Used only when the imbalance is amortized.
          title: Years to amortize the imbalance
        minimum_remaining_life:
          anyOf:
          - maximum: 100
            minimum: 0
            type: number
          - type: 'null'
          description: A floor in years under every vintage. It changes no accrual
            under whole life or an amortized imbalance.
          title: Minimum remaining life
        rounding:
          anyOf:
          - enum:
            - exact
            - filing
            type: string
          - type: 'null'
          description: Filing rounds remaining lives to 0.01 and amounts to dollars,
            by vintage.
          title: Rounding
      title: DepreciationParametersRequest
      type: object
    Difference:
      description: |-
        `present_` figures are the earlier side's. The `due_to_` figures add up to `change`.

        Reserves and the parts of an accrual are not compared, and are null.
      properties:
        complete:
          description: If not, figures that cannot be calculated are null.
          type: boolean
        change:
          description: Dollars a year.
          type:
          - number
          - 'null'
        due_to_life:
          description: Dollars a year.
          type:
          - number
          - 'null'
        due_to_curve_shape:
          description: Dollars a year.
          type:
          - number
          - 'null'
        due_to_net_salvage:
          description: Dollars a year.
          type:
          - number
          - 'null'
        due_to_retirement_date:
          description: Dollars a year.
          type:
          - number
          - 'null'
        due_to_procedure:
          description: Dollars a year.
          type:
          - number
          - 'null'
        due_to_other:
          description: Dollars a year.
          type:
          - number
          - 'null'
        cost:
          description: Original cost of the plant in service, in dollars.
          type:
          - number
          - 'null'
        present_accrual:
          description: Dollars a year.
          type:
          - number
          - 'null'
        annual_accrual:
          description: Dollars a year.
          type:
          - number
          - 'null'
        book_reserve:
          description: Dollars.
          type:
          - number
          - 'null'
        allocated_reserve:
          description: The book reserve after any redistribution.
          type:
          - number
          - 'null'
        calculated_accrued:
          description: The theoretical reserve, in dollars.
          type:
          - number
          - 'null'
        imbalance:
          description: '`allocated_reserve` less `calculated_accrued`.'
          type:
          - number
          - 'null'
        future_accruals:
          description: Dollars.
          type:
          - number
          - 'null'
        dismantlement:
          description: Escalated to the retirement date, in dollars.
          type:
          - number
          - 'null'
        life_accrual:
          description: Dollars a year.
          type:
          - number
          - 'null'
        removal_accrual:
          description: Dollars a year.
          type:
          - number
          - 'null'
        salvage_accrual:
          description: Dollars a year.
          type:
          - number
          - 'null'
        imbalance_amortization:
          description: Dollars a year.
          type:
          - number
          - 'null'
        rate_percent:
          description: 'Percent: 2.5 is 2.5%.'
          type:
          - number
          - 'null'
        remaining_life:
          description: Years.
          type:
          - number
          - 'null'
        present_rate_percent:
          description: 'Percent: 2.5 is 2.5%.'
          type:
          - number
          - 'null'
        account_count:
          type: integer
        incomplete_count:
          type: integer
        depreciable_cost:
          description: Dollars.
          type:
          - number
          - 'null'
        due_to_corrections:
          description: Dollars a year that come from the two sides following different
            rules.
          type:
          - number
          - 'null'
        due_to_records:
          description: Dollars a year.
          type:
          - number
          - 'null'
        due_to_reserve:
          description: Dollars a year.
          type:
          - number
          - 'null'
      required:
      - complete
      - change
      - due_to_life
      - due_to_curve_shape
      - due_to_net_salvage
      - due_to_retirement_date
      - due_to_procedure
      - due_to_other
      - cost
      - present_accrual
      - annual_accrual
      - book_reserve
      - allocated_reserve
      - calculated_accrued
      - imbalance
      - future_accruals
      - dismantlement
      - life_accrual
      - removal_accrual
      - salvage_accrual
      - imbalance_amortization
      - rate_percent
      - remaining_life
      - present_rate_percent
      - account_count
      - incomplete_count
      - depreciable_cost
      - due_to_corrections
      - due_to_records
      - due_to_reserve
      type: object
    Doubt:
      description: How doubtful an estimate is, from least to most.
      enum:
      - low
      - medium
      - high
      - open
      type: string
    Draft:
      type: object
      properties:
        job:
          oneOf:
          - $ref: '#/components/schemas/Job'
          - type: 'null'
          description: The latest; null before the first.
        accounts:
          type: array
          items:
            $ref: '#/components/schemas/DraftedAccount'
      required:
      - accounts
      - job
    DraftRun:
      properties:
        id:
          type: integer
        kind:
          type: string
      required:
      - id
      - kind
      type: object
    DraftedAccount:
      description: An account's selection as it stands, beside its automatic estimates
        (`draft`).
      properties:
        state:
          description: In words, for people.
          type: string
        to_do:
          description: What becomes an open item if the study is filed.
          items:
            $ref: '#/components/schemas/Notice'
          type: array
        is_proposal:
          type: boolean
        proposed_parts:
          description: What no analyst has accepted yet.
          items:
            enum:
            - life
            - salvage
            type: string
          type: array
        account:
          type: integer
        revision:
          description: The selection's revision, for `accept/`.
          type: integer
        label:
          type: string
        title:
          type: string
        cost:
          description: Dollars.
          type:
          - number
          - 'null'
        parameters:
          $ref: '#/components/schemas/DepreciationParameters'
        present_parameters:
          anyOf:
          - $ref: '#/components/schemas/DepreciationParameters'
          - type: 'null'
        annual_accrual:
          description: Dollars a year.
          type:
          - number
          - 'null'
        change:
          description: Dollars a year.
          type:
          - number
          - 'null'
        missing:
          items:
            $ref: '#/components/schemas/Notice'
          type: array
        draft:
          anyOf:
          - $ref: '#/components/schemas/AccountDraft'
          - type: 'null'
      required:
      - state
      - to_do
      - is_proposal
      - proposed_parts
      - account
      - revision
      - label
      - title
      - cost
      - parameters
      - present_parameters
      - annual_accrual
      - change
      - missing
      - draft
      type: object
    EntryType:
      enum:
      - addition
      - retirement
      - transfer
      - sale
      - acquisition
      - adjustment
      - gross_salvage
      - cost_of_removal
      - balance
      - salvage_base
      title: EntryType
      type: string
    Estimate:
      properties:
        warnings:
          description: Doubts about the result.
          items:
            $ref: '#/components/schemas/Notice'
          type: array
        source:
          $ref: '#/components/schemas/Source'
        doubt:
          $ref: '#/components/schemas/Doubt'
        basis:
          type: string
        parameters:
          additionalProperties: true
          description: What it puts in the selection's `parameters`.
          type: object
        range:
          anyOf:
          - maxItems: 2
            minItems: 2
            prefixItems:
            - type: number
            - type: number
            type: array
          - type: 'null'
          description: At 90%, in years or percent.
        run:
          type:
          - integer
          - 'null'
      required:
      - warnings
      - source
      - doubt
      - basis
      - parameters
      - range
      - run
      type: object
    Exclusion:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        account:
          type: integer
        scope:
          enum:
          - transactions
          - years
          - vintages
          type: string
          description: |-
            * `transactions` - Transactions
            * `years` - Years
            * `vintages` - Vintages
        transactions:
          type: array
          items:
            type: integer
            maximum: 4611686018427387904
            minimum: 1
            format: int64
          maxItems: 20000
        first:
          type:
          - integer
          - 'null'
          maximum: 2200
          minimum: 1800
          description: The first year or vintage excluded.
        last:
          type:
          - integer
          - 'null'
          maximum: 2200
          minimum: 1800
          description: By default, the same as the first.
        from_life:
          type: boolean
        from_salvage:
          type: boolean
        reason:
          type: string
          maxLength: 2000
        created_by:
          type:
          - integer
          - 'null'
          readOnly: true
        created_at:
          type: string
          format: date-time
          readOnly: true
        undone_at:
          type:
          - string
          - 'null'
          format: date-time
          readOnly: true
      required:
      - account
      - created_at
      - created_by
      - id
      - reason
      - scope
      - undone_at
    ExclusionRequest:
      type: object
      properties:
        account:
          type: integer
        scope:
          enum:
          - transactions
          - years
          - vintages
          type: string
          description: |-
            * `transactions` - Transactions
            * `years` - Years
            * `vintages` - Vintages
        transactions:
          type: array
          items:
            type: integer
            maximum: 4611686018427387904
            minimum: 1
            format: int64
          maxItems: 20000
        first:
          type:
          - integer
          - 'null'
          maximum: 2200
          minimum: 1800
          description: The first year or vintage excluded.
        last:
          type:
          - integer
          - 'null'
          maximum: 2200
          minimum: 1800
          description: By default, the same as the first.
        from_life:
          type: boolean
        from_salvage:
          type: boolean
        reason:
          type: string
          minLength: 1
          maxLength: 2000
      required:
      - account
      - reason
      - scope
    Explanation:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        utility:
          type: integer
        account:
          type:
          - integer
          - 'null'
          readOnly: true
        message:
          type: string
          readOnly: true
          description: The finding as it read when it was explained.
        reason:
          type: string
          maxLength: 2000
        created_by:
          type:
          - integer
          - 'null'
          readOnly: true
        created_at:
          type: string
          format: date-time
          readOnly: true
        undone_at:
          type:
          - string
          - 'null'
          format: date-time
          readOnly: true
      required:
      - account
      - created_at
      - created_by
      - id
      - message
      - reason
      - undone_at
      - utility
    ExplanationRequest:
      type: object
      properties:
        utility:
          type: integer
        finding:
          type: string
          writeOnly: true
          minLength: 1
          description: Its `id` in the utility's findings.
        reason:
          type: string
          minLength: 1
          maxLength: 2000
      required:
      - finding
      - reason
      - utility
    FiledAccountSchedule:
      properties:
        label:
          description: The number, with any site and unit.
          type: string
        number:
          type: string
        title:
          type: string
        function:
          type: string
        site:
          type: string
        unit:
          type: string
        group:
          description: Its function, or `non_depreciable`.
          type: string
        key:
          description: The account's id; in a version, its id when filed.
          type: integer
        complete:
          description: If not, figures that cannot be calculated are null.
          type: boolean
        change:
          description: Dollars a year.
          type:
          - number
          - 'null'
        due_to_life:
          description: Dollars a year.
          type:
          - number
          - 'null'
        due_to_curve_shape:
          description: Dollars a year.
          type:
          - number
          - 'null'
        due_to_net_salvage:
          description: Dollars a year.
          type:
          - number
          - 'null'
        due_to_retirement_date:
          description: Dollars a year.
          type:
          - number
          - 'null'
        due_to_procedure:
          description: Dollars a year.
          type:
          - number
          - 'null'
        due_to_other:
          description: Dollars a year.
          type:
          - number
          - 'null'
        cost:
          description: Original cost of the plant in service, in dollars.
          type:
          - number
          - 'null'
        present_accrual:
          description: Dollars a year.
          type:
          - number
          - 'null'
        annual_accrual:
          description: Dollars a year.
          type:
          - number
          - 'null'
        book_reserve:
          description: Dollars.
          type:
          - number
          - 'null'
        allocated_reserve:
          description: The book reserve after any redistribution.
          type:
          - number
          - 'null'
        calculated_accrued:
          description: The theoretical reserve, in dollars.
          type:
          - number
          - 'null'
        imbalance:
          description: '`allocated_reserve` less `calculated_accrued`.'
          type:
          - number
          - 'null'
        future_accruals:
          description: Dollars.
          type:
          - number
          - 'null'
        dismantlement:
          description: Escalated to the retirement date, in dollars.
          type:
          - number
          - 'null'
        life_accrual:
          description: Dollars a year.
          type:
          - number
          - 'null'
        removal_accrual:
          description: Dollars a year.
          type:
          - number
          - 'null'
        salvage_accrual:
          description: Dollars a year.
          type:
          - number
          - 'null'
        imbalance_amortization:
          description: Dollars a year.
          type:
          - number
          - 'null'
        rate_percent:
          description: 'Percent: 2.5 is 2.5%.'
          type:
          - number
          - 'null'
        remaining_life:
          description: Years.
          type:
          - number
          - 'null'
        gross_salvage_percent:
          description: 'Percent: 2.5 is 2.5%.'
          type:
          - number
          - 'null'
        cost_of_removal_percent:
          description: 'Percent: 2.5 is 2.5%.'
          type:
          - number
          - 'null'
        terminal_percent:
          description: Of the plant, left on that date.
          type:
          - number
          - 'null'
        warnings:
          description: Doubts about the result.
          items:
            $ref: '#/components/schemas/Notice'
          type: array
        simulated_cost:
          description: In vintages that rest on simulation. Versions before 0.3.0
            lack it.
          type: number
        unaged_entries:
          description: 'Of a partly aged account: the entries that were aged by simulation.'
          type:
          - number
          - 'null'
        year:
          description: A calendar year.
          type: integer
        curve:
          type:
          - string
          - 'null'
        method:
          description: The procedure and technique, in words.
          type:
          - string
          - 'null'
        final_retirement:
          anyOf:
          - format: date
            type: string
          - type: 'null'
        simulated:
          description: Some or all of `vintages` are simulated.
          type: boolean
        vintages:
          description: At the end of the last year.
          items:
            $ref: '#/components/schemas/VintageAccrual'
          type: array
        missing:
          description: Why it is not `complete`.
          items:
            $ref: '#/components/schemas/Notice'
          type: array
        parameters:
          $ref: '#/components/schemas/DepreciationParameters'
        net_salvage_percent:
          description: 'Percent: 2.5 is 2.5%.'
          type:
          - number
          - 'null'
        present_parameters:
          anyOf:
          - $ref: '#/components/schemas/DepreciationParameters'
          - type: 'null'
        present_curve:
          type:
          - string
          - 'null'
        present_net_salvage_percent:
          description: 'Percent: 2.5 is 2.5%.'
          type:
          - number
          - 'null'
        present_final_retirement:
          anyOf:
          - format: date
            type: string
          - type: 'null'
        present_rate_is_given:
          description: If not, it is calculated.
          type: boolean
        present_rate_percent:
          description: 'Percent: 2.5 is 2.5%.'
          type:
          - number
          - 'null'
      required:
      - label
      - number
      - title
      - function
      - site
      - unit
      - group
      - key
      - complete
      - change
      - due_to_life
      - due_to_curve_shape
      - due_to_net_salvage
      - due_to_retirement_date
      - due_to_procedure
      - due_to_other
      - cost
      - present_accrual
      - annual_accrual
      - book_reserve
      - allocated_reserve
      - calculated_accrued
      - imbalance
      - future_accruals
      - dismantlement
      - life_accrual
      - removal_accrual
      - salvage_accrual
      - imbalance_amortization
      - rate_percent
      - remaining_life
      - gross_salvage_percent
      - cost_of_removal_percent
      - terminal_percent
      - warnings
      - year
      - curve
      - method
      - final_retirement
      - simulated
      - vintages
      - missing
      - parameters
      - net_salvage_percent
      - present_parameters
      - present_curve
      - present_net_salvage_percent
      - present_final_retirement
      - present_rate_is_given
      - present_rate_percent
      type: object
    FiledSchedules:
      properties:
        warnings:
          description: Doubts about the result.
          items:
            $ref: '#/components/schemas/Notice'
          type: array
        year:
          description: Figures are at December 31.
          type: integer
        conventions:
          $ref: '#/components/schemas/Conventions'
        groups:
          items:
            $ref: '#/components/schemas/GroupTotals'
          type: array
        complete_totals:
          $ref: '#/components/schemas/Totals'
          description: Of the complete accounts alone.
        accounts:
          items:
            $ref: '#/components/schemas/FiledAccountSchedule'
          type: array
        totals:
          $ref: '#/components/schemas/Totals'
      required:
      - warnings
      - year
      - conventions
      - groups
      - complete_totals
      - accounts
      - totals
      type: object
    Filing:
      type: object
      properties:
        missing:
          type: array
          items:
            $ref: '#/components/schemas/FilingItem'
          description: Each of these prevents filing.
        open_items:
          type: array
          items:
            $ref: '#/components/schemas/FilingItem'
          description: These may be accepted, and are filed.
        job:
          oneOf:
          - $ref: '#/components/schemas/Job'
          - type: 'null'
          description: The latest filing; null before the first.
        version:
          type:
          - integer
          - 'null'
          description: The one which that job made.
      required:
      - job
      - missing
      - open_items
      - version
    FilingItem:
      type: object
      properties:
        account:
          type:
          - integer
          - 'null'
        code:
          type: string
        message:
          type: string
      required:
      - account
      - code
      - message
    FilingRequestRequest:
      type: object
      properties:
        note:
          type: string
          description: An amendment needs one.
          maxLength: 2000
        accept_open_items:
          type: boolean
          description: The default is `false`.
        further_runs:
          type: array
          items:
            type: integer
            maximum: 4611686018427387904
            minimum: 1
            format: int64
          description: Ids of runs to file beside those that the selections cite.
          maxItems: 1000
    Finding:
      type: object
      properties:
        id:
          type: string
          description: For `transactions/?utility=&finding=`, and to explain it.
        account:
          type:
          - integer
          - 'null'
        code:
          enum:
          - roll_forward
          - vintage_balances
          - restated_balance
          - before_vintage
          - below_zero
          - missing_vintage
          - missing_year
          - slow_retirements
          - transfers
          - duplicate
          - outsized_retirement
          type: string
          description: |-
            * `roll_forward` - roll_forward
            * `vintage_balances` - vintage_balances
            * `restated_balance` - restated_balance
            * `before_vintage` - before_vintage
            * `below_zero` - below_zero
            * `missing_vintage` - missing_vintage
            * `missing_year` - missing_year
            * `slow_retirements` - slow_retirements
            * `transfers` - transfers
            * `duplicate` - duplicate
            * `outsized_retirement` - outsized_retirement
        title:
          type: string
        year:
          type: integer
        amount:
          type: number
          format: double
          exclusiveMaximum: 10000000000000
          exclusiveMinimum: -10000000000000
        message:
          type: string
        is_open:
          type: boolean
        explanation:
          type:
          - integer
          - 'null'
        reason:
          type:
          - string
          - 'null'
      required:
      - account
      - amount
      - code
      - explanation
      - id
      - is_open
      - message
      - reason
      - title
      - year
    FittedCohort:
      description: One vintage's fit. Its percents surviving are of its largest count,
        at each of `ages`.
      properties:
        curve:
          description: The name to select it by. Null if the fit gives no curve.
          type:
          - string
          - 'null'
        life:
          description: Years.
          type:
          - number
          - 'null'
        shape:
          description: Above 1, plant retires faster as it ages.
          type: number
        shape_error:
          type: number
        log_scale:
          description: The log of the age at which 36.8% survive.
          type: number
        log_scale_error:
          type: number
        covariance:
          description: Of `shape` and `log_scale`.
          type: number
        median:
          description: Years.
          type:
          - number
          - 'null'
        median_error:
          description: Years.
          type:
          - number
          - 'null'
        life_error:
          description: Years.
          type:
          - number
          - 'null'
        vintage:
          description: The year of placement.
          type: integer
        control_life:
          description: The life this method would give if every vintage followed the
            account's best Iowa curve. Years.
          type:
          - number
          - 'null'
        first_age:
          description: The age of its largest count. Years.
          type: number
        size:
          type: number
        points:
          description: Later years with retirements.
          type: integer
        error_variance:
          description: The variance of the errors in ln age.
          type: number
        original_size:
          description: What the fit implies was installed.
          type:
          - number
          - 'null'
        estimators:
          additionalProperties:
            $ref: '#/components/schemas/CohortEstimate'
          type: object
        ages:
          items:
            description: Years.
            type: number
          type: array
        percent_surviving:
          items:
            description: 'Percent: 2.5 is 2.5%.'
            type: number
          type: array
        fitted_percent_surviving:
          items:
            description: 'Percent: 2.5 is 2.5%.'
            type: number
          type: array
        steady:
          description: False if a warning casts doubt on the fit.
          type: boolean
      required:
      - curve
      - life
      - shape
      - shape_error
      - log_scale
      - log_scale_error
      - covariance
      - median
      - median_error
      - life_error
      - vintage
      - control_life
      - first_age
      - size
      - points
      - error_variance
      - original_size
      - estimators
      - ages
      - percent_surviving
      - fitted_percent_surviving
      - steady
      type: object
    FiveMethodsFit:
      description: One method's fit. If it could not be fitted, it has no deviations
        and no line.
      properties:
        curve:
          description: The name to select it by. Null if the fit gives no curve.
          type:
          - string
          - 'null'
        life:
          description: Years.
          type:
          - number
          - 'null'
        method:
          type: string
        label:
          type: string
        mean_absolute:
          description: Between the fitted and the observed curve, in points of percent
            surviving.
          type: number
        mean_squared:
          description: The mean of those gaps, each squared.
          type: number
        largest:
          description: The widest gap at any age.
          type: number
        strays:
          description: Whether it misses the record too widely to select.
          type: boolean
        line:
          $ref: '#/components/schemas/SurvivorLine'
      required:
      - curve
      - life
      - method
      - label
      type: object
    FiveMethodsParametersRequest:
      additionalProperties: false
      properties:
        experience:
          anyOf:
          - maxItems: 2
            minItems: 2
            prefixItems:
            - maximum: 2300
              minimum: 1800
              type: integer
            - maximum: 2300
              minimum: 1800
              type: integer
            type: array
          - type: 'null'
          description: The years of activity; by default, all.
          title: Experience band
        placement:
          anyOf:
          - maxItems: 2
            minItems: 2
            prefixItems:
            - maximum: 2300
              minimum: 1800
              type: integer
            - maximum: 2300
              minimum: 1800
              type: integer
            type: array
          - type: 'null'
          description: The vintages; by default, all.
          title: Placement band
        measure:
          description: Units need a quantity on every entry. The default is `"dollars"`.
          enum:
          - dollars
          - units
          title: Measured in
          type: string
        t_cut:
          anyOf:
          - exclusiveMinimum: 0
            maximum: 500
            type: number
          - type: 'null'
          description: Leave later points out of the fit.
          title: T-cut age
        t_cut_percent:
          anyOf:
          - exclusiveMinimum: 0
            maximum: 100
            type: number
          - type: 'null'
          description: Leave out the tail whose exposures are below this share of
            the largest.
          title: T-cut, % of exposures
      title: FiveMethodsParametersRequest
      type: object
    FiveMethodsResult:
      properties:
        method:
          enum:
          - retirement_rate
          - original_group
          - composite_original_group
          - multiple_original_group
          - individual_unit
          type: string
        measure:
          enum:
          - dollars
          - units
          type: string
        experience:
          description: Its first and last year.
          items:
            description: A calendar year.
            type: integer
          type: array
        placement:
          description: Its first and last year.
          items:
            description: A calendar year.
            type: integer
          type: array
        rows:
          description: One for each age interval.
          items:
            $ref: '#/components/schemas/ObservedInterval'
          type: array
        end:
          $ref: '#/components/schemas/ObservedPoint'
        warnings:
          description: Doubts about the result.
          items:
            $ref: '#/components/schemas/Notice'
          type: array
        last_fitted_age:
          description: Years.
          type: number
        determined:
          description: False if too little has retired.
          type: boolean
        lump:
          description: The amount that retires as one.
          type: number
        fits:
          items:
            $ref: '#/components/schemas/FiveMethodsFit'
          type: array
      required:
      - method
      - measure
      - experience
      - placement
      - rows
      - end
      - warnings
      - last_fitted_age
      - determined
      - fits
      type: object
      description: The result of `five-methods`.
    Forecast:
      properties:
        warnings:
          description: Doubts about the result.
          items:
            $ref: '#/components/schemas/Notice'
          type: array
        opening:
          anyOf:
          - $ref: '#/components/schemas/YearEnd'
          - type: 'null'
        years:
          description: Empty while an account is incomplete.
          items:
            $ref: '#/components/schemas/ForecastYear'
          type: array
      required:
      - warnings
      - opening
      - years
      type: object
    ForecastFanYear:
      description: One year's figure over all the simulated futures.
      properties:
        year:
          description: A calendar year.
          type: integer
        mean:
          description: Dollars.
          type: number
        p5:
          description: Dollars.
          type: number
        p25:
          description: Dollars.
          type: number
        p50:
          description: Dollars.
          type: number
        p75:
          description: Dollars.
          type: number
        p95:
          description: Dollars.
          type: number
      required:
      - year
      - mean
      - p5
      - p25
      - p50
      - p75
      - p95
      type: object
    ForecastRecordedYear:
      properties:
        year:
          description: A calendar year.
          type: integer
        retirements:
          description: Dollars.
          type: number
        balances:
          description: Dollars.
          type: number
      required:
      - year
      - retirements
      - balances
      type: object
    ForecastYear:
      properties:
        year:
          description: A calendar year.
          type: integer
        balance:
          description: Dollars.
          type: number
        reserve:
          description: Dollars.
          type: number
        additions:
          description: Dollars.
          type: number
        retirements:
          description: Dollars.
          type: number
        accrual:
          description: Dollars.
          type: number
        net_salvage:
          description: Dollars.
          type: number
      required:
      - year
      - balance
      - reserve
      - additions
      - retirements
      - accrual
      - net_salvage
      type: object
    FrozenAccount:
      description: |-
        `life_run` and `salvage_run` are what the analyst cited.

        `life_exhibit` is the `curve-fit` or `spr` run that measures the selected curve, and
        `salvage_exhibit` the `net-salvage` run. Each is the cited run, or one made at filing.
        `selected_under` has the rules at the selection's last saving, if they are not the version's.
      properties:
        key:
          exclusiveMaximum: 4611686018427387904
          exclusiveMinimum: 0
          title: Key
          type: integer
        number:
          title: Number
          type: string
        title:
          title: Title
          type: string
        function:
          title: Function
          type: string
        site:
          title: Site
          type: string
        unit:
          title: Unit
          type: string
        ledger_digest:
          anyOf:
          - type: string
          - type: 'null'
          title: Ledger Digest
        proposed:
          additionalProperties: true
          title: Proposed
          type: object
        book_reserve:
          anyOf:
          - type: number
          - type: 'null'
          title: Book Reserve
        present:
          anyOf:
          - additionalProperties: true
            type: object
          - type: 'null'
          title: Present
        present_rate_percent:
          anyOf:
          - type: number
          - type: 'null'
          title: Present Rate Percent
        planned_additions:
          additionalProperties:
            type: number
          default: {}
          title: Planned Additions
          type: object
        is_proposal:
          default: false
          title: Is Proposal
          type: boolean
        life_reason:
          default: ''
          title: Life Reason
          type: string
        salvage_reason:
          default: ''
          title: Salvage Reason
          type: string
        outdated_reasons:
          additionalProperties:
            type: string
          default: {}
          propertyNames:
            enum:
            - life
            - salvage
          title: Outdated Reasons
          type: object
        selected_under:
          anyOf:
          - items:
              type: string
            type: array
          - type: 'null'
          default: null
          title: Selected Under
        life_run:
          anyOf:
          - pattern: ^[a-z0-9-]{1,40}$
            type: string
          - type: 'null'
          default: null
          title: Life Run
        salvage_run:
          anyOf:
          - pattern: ^[a-z0-9-]{1,40}$
            type: string
          - type: 'null'
          default: null
          title: Salvage Run
        life_exhibit:
          anyOf:
          - pattern: ^[a-z0-9-]{1,40}$
            type: string
          - type: 'null'
          default: null
          title: Life Exhibit
        salvage_exhibit:
          anyOf:
          - pattern: ^[a-z0-9-]{1,40}$
            type: string
          - type: 'null'
          default: null
          title: Salvage Exhibit
        further_runs:
          default: []
          items:
            pattern: ^[a-z0-9-]{1,40}$
            type: string
          title: Further Runs
          type: array
      required:
      - key
      - number
      - title
      - function
      - site
      - unit
      - ledger_digest
      - proposed
      - book_reserve
      - present
      - present_rate_percent
      title: FrozenAccount
      type: object
    FrozenRun:
      description: A run in an archive. `key` is its id in the draft, or a name if
        it was made at filing.
      properties:
        code_version:
          title: Code Version
          type: string
        rules:
          default: []
          items:
            type: string
          title: Rules
          type: array
        key:
          pattern: ^[a-z0-9-]{1,40}$
          title: Key
          type: string
        account:
          exclusiveMaximum: 4611686018427387904
          exclusiveMinimum: 0
          title: Account
          type: integer
        kind:
          title: Kind
          type: string
        year:
          anyOf:
          - maximum: 2300
            minimum: 1800
            type: integer
          - type: 'null'
          title: Year
        parameters:
          additionalProperties: true
          title: Parameters
          type: object
        ledger_digest:
          title: Ledger Digest
          type: string
        result:
          additionalProperties: true
          title: Result
          type: object
      required:
      - code_version
      - key
      - account
      - kind
      - year
      - parameters
      - ledger_digest
      - result
      title: FrozenRun
      type: object
    GraduationDetails:
      description: The chosen weighting in full. Its ratios and weights match the
        table's leading `rows`.
      properties:
        coefficients:
          items:
            type: number
          type: array
        tests:
          items:
            $ref: '#/components/schemas/GraduationTermTest'
          type: array
        fitted_ratios:
          items:
            type:
            - number
            - 'null'
          type: array
        weight_percents:
          items:
            description: 'Percent: 2.5 is 2.5%.'
            type: number
          type: array
        iowa:
          description: Nearest first.
          items:
            $ref: '#/components/schemas/MatchedCurve'
          type: array
      required:
      - coefficients
      - tests
      - fitted_ratios
      - weight_percents
      - iowa
      type: object
    GraduationFit:
      properties:
        curve:
          description: The name to select it by. Null if the fit gives no curve.
          type:
          - string
          - 'null'
        life:
          description: Years.
          type:
          - number
          - 'null'
        mean_absolute:
          description: Between the fitted and the observed curve, in points of percent
            surviving.
          type: number
        mean_squared:
          description: The mean of those gaps, each squared.
          type: number
        largest:
          description: The widest gap at any age.
          type: number
        strays:
          description: Whether it misses the record too widely to select.
          type: boolean
        line:
          $ref: '#/components/schemas/SurvivorLine'
        weighting:
          enum:
          - A
          - B
          - C
          - D
          - krane
          type: string
        label:
          type: string
        degree:
          type: integer
      required:
      - curve
      - life
      - mean_absolute
      - mean_squared
      - largest
      - strays
      - line
      - weighting
      - label
      - degree
      type: object
    GraduationParametersRequest:
      additionalProperties: false
      properties:
        experience:
          anyOf:
          - maxItems: 2
            minItems: 2
            prefixItems:
            - maximum: 2300
              minimum: 1800
              type: integer
            - maximum: 2300
              minimum: 1800
              type: integer
            type: array
          - type: 'null'
          description: The years of activity; by default, all.
          title: Experience band
        placement:
          anyOf:
          - maxItems: 2
            minItems: 2
            prefixItems:
            - maximum: 2300
              minimum: 1800
              type: integer
            - maximum: 2300
              minimum: 1800
              type: integer
            type: array
          - type: 'null'
          description: The vintages; by default, all.
          title: Placement band
        measure:
          description: Units need a quantity on every entry. The default is `"dollars"`.
          enum:
          - dollars
          - units
          title: Measured in
          type: string
        t_cut:
          anyOf:
          - exclusiveMinimum: 0
            maximum: 500
            type: number
          - type: 'null'
          description: Leave later points out of the fit.
          title: T-cut age
        t_cut_percent:
          anyOf:
          - exclusiveMinimum: 0
            maximum: 100
            type: number
          - type: 'null'
          description: Leave out the tail whose exposures are below this share of
            the largest.
          title: T-cut, % of exposures
        lump:
          anyOf:
          - maximum: 1000000000000.0
            minimum: 0.01
            type: number
          - type: 'null'
          description: Sets the errors and tests. By default one unit; in dollars,
            it is estimated.
          title: Amount that retires as one
        weighting:
          description: The one to show in full; the others appear beside it. The default
            is `"B"`.
          enum:
          - A
          - B
          - C
          - D
          - krane
          title: Weighting
          type: string
        degree:
          anyOf:
          - maximum: 10
            minimum: 0
            type: integer
          - type: 'null'
          description: By default, an F test chooses it.
          title: Degree
      title: GraduationParametersRequest
      type: object
    GraduationResult:
      description: The result of `graduation`. A fit for each weighting. `details`
        is null if the chosen `weighting` could not be fitted.
      properties:
        method:
          enum:
          - retirement_rate
          - original_group
          - composite_original_group
          - multiple_original_group
          - individual_unit
          type: string
        measure:
          enum:
          - dollars
          - units
          type: string
        experience:
          description: Its first and last year.
          items:
            description: A calendar year.
            type: integer
          type: array
        placement:
          description: Its first and last year.
          items:
            description: A calendar year.
            type: integer
          type: array
        rows:
          description: One for each age interval.
          items:
            $ref: '#/components/schemas/ObservedInterval'
          type: array
        end:
          $ref: '#/components/schemas/ObservedPoint'
        warnings:
          description: Doubts about the result.
          items:
            $ref: '#/components/schemas/Notice'
          type: array
        last_fitted_age:
          description: Years.
          type: number
        determined:
          description: False if too little has retired.
          type: boolean
        lump:
          description: The amount that retires as one.
          type: number
        weighting:
          enum:
          - A
          - B
          - C
          - D
          - krane
          type: string
        fits:
          items:
            $ref: '#/components/schemas/GraduationFit'
          type: array
        details:
          anyOf:
          - $ref: '#/components/schemas/GraduationDetails'
          - type: 'null'
      required:
      - method
      - measure
      - experience
      - placement
      - rows
      - end
      - warnings
      - last_fitted_age
      - determined
      - weighting
      - fits
      - details
      type: object
    GraduationTermTest:
      description: The F test of one term. `statistic` is null if the term leaves
        no error at all.
      properties:
        degree:
          type: integer
        statistic:
          description: For adding this term to those before it.
          type:
          - number
          - 'null'
        df:
          type: integer
        p_value:
          description: How often chance alone would give so large an F.
          type: number
        significant:
          type: boolean
      required:
      - degree
      - statistic
      - df
      - p_value
      - significant
      type: object
    GroupDifference:
      properties:
        complete:
          description: If not, figures that cannot be calculated are null.
          type: boolean
        change:
          description: Dollars a year.
          type:
          - number
          - 'null'
        due_to_life:
          description: Dollars a year.
          type:
          - number
          - 'null'
        due_to_curve_shape:
          description: Dollars a year.
          type:
          - number
          - 'null'
        due_to_net_salvage:
          description: Dollars a year.
          type:
          - number
          - 'null'
        due_to_retirement_date:
          description: Dollars a year.
          type:
          - number
          - 'null'
        due_to_procedure:
          description: Dollars a year.
          type:
          - number
          - 'null'
        due_to_other:
          description: Dollars a year.
          type:
          - number
          - 'null'
        cost:
          description: Original cost of the plant in service, in dollars.
          type:
          - number
          - 'null'
        present_accrual:
          description: Dollars a year.
          type:
          - number
          - 'null'
        annual_accrual:
          description: Dollars a year.
          type:
          - number
          - 'null'
        book_reserve:
          description: Dollars.
          type:
          - number
          - 'null'
        allocated_reserve:
          description: The book reserve after any redistribution.
          type:
          - number
          - 'null'
        calculated_accrued:
          description: The theoretical reserve, in dollars.
          type:
          - number
          - 'null'
        imbalance:
          description: '`allocated_reserve` less `calculated_accrued`.'
          type:
          - number
          - 'null'
        future_accruals:
          description: Dollars.
          type:
          - number
          - 'null'
        dismantlement:
          description: Escalated to the retirement date, in dollars.
          type:
          - number
          - 'null'
        life_accrual:
          description: Dollars a year.
          type:
          - number
          - 'null'
        removal_accrual:
          description: Dollars a year.
          type:
          - number
          - 'null'
        salvage_accrual:
          description: Dollars a year.
          type:
          - number
          - 'null'
        imbalance_amortization:
          description: Dollars a year.
          type:
          - number
          - 'null'
        rate_percent:
          description: 'Percent: 2.5 is 2.5%.'
          type:
          - number
          - 'null'
        remaining_life:
          description: Years.
          type:
          - number
          - 'null'
        present_rate_percent:
          description: 'Percent: 2.5 is 2.5%.'
          type:
          - number
          - 'null'
        account_count:
          type: integer
        incomplete_count:
          type: integer
        depreciable_cost:
          description: Dollars.
          type:
          - number
          - 'null'
        group:
          description: A function, or `non_depreciable`.
          type: string
        title:
          type: string
        due_to_corrections:
          description: Dollars a year that come from the two sides following different
            rules.
          type:
          - number
          - 'null'
        due_to_records:
          description: Dollars a year.
          type:
          - number
          - 'null'
        due_to_reserve:
          description: Dollars a year.
          type:
          - number
          - 'null'
      required:
      - complete
      - change
      - due_to_life
      - due_to_curve_shape
      - due_to_net_salvage
      - due_to_retirement_date
      - due_to_procedure
      - due_to_other
      - cost
      - present_accrual
      - annual_accrual
      - book_reserve
      - allocated_reserve
      - calculated_accrued
      - imbalance
      - future_accruals
      - dismantlement
      - life_accrual
      - removal_accrual
      - salvage_accrual
      - imbalance_amortization
      - rate_percent
      - remaining_life
      - present_rate_percent
      - account_count
      - incomplete_count
      - depreciable_cost
      - group
      - title
      - due_to_corrections
      - due_to_records
      - due_to_reserve
      type: object
    GroupTotals:
      properties:
        complete:
          description: If not, figures that cannot be calculated are null.
          type: boolean
        change:
          description: Dollars a year.
          type:
          - number
          - 'null'
        due_to_life:
          description: Dollars a year.
          type:
          - number
          - 'null'
        due_to_curve_shape:
          description: Dollars a year.
          type:
          - number
          - 'null'
        due_to_net_salvage:
          description: Dollars a year.
          type:
          - number
          - 'null'
        due_to_retirement_date:
          description: Dollars a year.
          type:
          - number
          - 'null'
        due_to_procedure:
          description: Dollars a year.
          type:
          - number
          - 'null'
        due_to_other:
          description: Dollars a year.
          type:
          - number
          - 'null'
        cost:
          description: Original cost of the plant in service, in dollars.
          type:
          - number
          - 'null'
        present_accrual:
          description: Dollars a year.
          type:
          - number
          - 'null'
        annual_accrual:
          description: Dollars a year.
          type:
          - number
          - 'null'
        book_reserve:
          description: Dollars.
          type:
          - number
          - 'null'
        allocated_reserve:
          description: The book reserve after any redistribution.
          type:
          - number
          - 'null'
        calculated_accrued:
          description: The theoretical reserve, in dollars.
          type:
          - number
          - 'null'
        imbalance:
          description: '`allocated_reserve` less `calculated_accrued`.'
          type:
          - number
          - 'null'
        future_accruals:
          description: Dollars.
          type:
          - number
          - 'null'
        dismantlement:
          description: Escalated to the retirement date, in dollars.
          type:
          - number
          - 'null'
        life_accrual:
          description: Dollars a year.
          type:
          - number
          - 'null'
        removal_accrual:
          description: Dollars a year.
          type:
          - number
          - 'null'
        salvage_accrual:
          description: Dollars a year.
          type:
          - number
          - 'null'
        imbalance_amortization:
          description: Dollars a year.
          type:
          - number
          - 'null'
        rate_percent:
          description: 'Percent: 2.5 is 2.5%.'
          type:
          - number
          - 'null'
        remaining_life:
          description: Years.
          type:
          - number
          - 'null'
        present_rate_percent:
          description: 'Percent: 2.5 is 2.5%.'
          type:
          - number
          - 'null'
        account_count:
          type: integer
        incomplete_count:
          type: integer
        depreciable_cost:
          description: Dollars.
          type:
          - number
          - 'null'
        group:
          description: A function, or `non_depreciable`.
          type: string
        title:
          type: string
      required:
      - complete
      - change
      - due_to_life
      - due_to_curve_shape
      - due_to_net_salvage
      - due_to_retirement_date
      - due_to_procedure
      - due_to_other
      - cost
      - present_accrual
      - annual_accrual
      - book_reserve
      - allocated_reserve
      - calculated_accrued
      - imbalance
      - future_accruals
      - dismantlement
      - life_accrual
      - removal_accrual
      - salvage_accrual
      - imbalance_amortization
      - rate_percent
      - remaining_life
      - present_rate_percent
      - account_count
      - incomplete_count
      - depreciable_cost
      - group
      - title
      type: object
    HazardFitParametersRequest:
      additionalProperties: false
      properties:
        experience:
          anyOf:
          - maxItems: 2
            minItems: 2
            prefixItems:
            - maximum: 2300
              minimum: 1800
              type: integer
            - maximum: 2300
              minimum: 1800
              type: integer
            type: array
          - type: 'null'
          description: The years of activity; by default, all.
          title: Experience band
        placement:
          anyOf:
          - maxItems: 2
            minItems: 2
            prefixItems:
            - maximum: 2300
              minimum: 1800
              type: integer
            - maximum: 2300
              minimum: 1800
              type: integer
            type: array
          - type: 'null'
          description: The vintages; by default, all.
          title: Placement band
        measure:
          description: Units need a quantity on every entry. The default is `"dollars"`.
          enum:
          - dollars
          - units
          title: Measured in
          type: string
        t_cut:
          anyOf:
          - exclusiveMinimum: 0
            maximum: 500
            type: number
          - type: 'null'
          description: Leave later points out of the fit.
          title: T-cut age
        t_cut_percent:
          anyOf:
          - exclusiveMinimum: 0
            maximum: 100
            type: number
          - type: 'null'
          description: Leave out the tail whose exposures are below this share of
            the largest.
          title: T-cut, % of exposures
        lump:
          anyOf:
          - maximum: 1000000000000.0
            minimum: 0.01
            type: number
          - type: 'null'
          description: Sets the errors and tests. By default one unit; in dollars,
            it is estimated.
          title: Amount that retires as one
      title: HazardFitParametersRequest
      type: object
    HazardFitResult:
      properties:
        method:
          enum:
          - retirement_rate
          - original_group
          - composite_original_group
          - multiple_original_group
          - individual_unit
          type: string
        measure:
          enum:
          - dollars
          - units
          type: string
        experience:
          description: Its first and last year.
          items:
            description: A calendar year.
            type: integer
          type: array
        placement:
          description: Its first and last year.
          items:
            description: A calendar year.
            type: integer
          type: array
        rows:
          description: One for each age interval.
          items:
            $ref: '#/components/schemas/ObservedInterval'
          type: array
        end:
          $ref: '#/components/schemas/ObservedPoint'
        warnings:
          description: Doubts about the result.
          items:
            $ref: '#/components/schemas/Notice'
          type: array
        last_fitted_age:
          description: Years.
          type: number
        determined:
          description: False if too little has retired.
          type: boolean
        lump:
          description: The amount that retires as one.
          type: number
        fits:
          description: One for each estimator, weighting and model that can be fitted.
          items:
            $ref: '#/components/schemas/HazardRegression'
          type: array
        intervals:
          items:
            $ref: '#/components/schemas/HazardInterval'
          type: array
        saturated_log_likelihood:
          type: number
        models:
          items:
            $ref: '#/components/schemas/LikeliestHazard'
          type: array
        best:
          anyOf:
          - enum:
            - exponential
            - linear
            - gompertz
            - weibull
            type: string
          - type: 'null'
      required:
      - method
      - measure
      - experience
      - placement
      - rows
      - end
      - warnings
      - last_fitted_age
      - determined
      - fits
      - intervals
      - models
      - best
      type: object
      description: The result of `hazard-fit`.
    HazardInterval:
      properties:
        midpoint:
          description: Years.
          type: number
        width:
          description: An interval without retirements joins the one before. Years.
          type: number
        exposures:
          description: Dollars or units, as the `measure` parameter asks.
          type: number
        retirement_ratio:
          type: number
        conditional:
          description: A yearly hazard, by the estimator of this name.
          type: number
        conditional_error:
          type: number
        actuarial:
          description: A yearly hazard, by the estimator of this name.
          type: number
        actuarial_error:
          type: number
        likelihood:
          description: A yearly hazard, by the estimator of this name.
          type: number
        likelihood_error:
          type: number
      required:
      - midpoint
      - width
      - exposures
      - retirement_ratio
      - conditional
      - conditional_error
      - actuarial
      - actuarial_error
      - likelihood
      - likelihood_error
      type: object
    HazardRegression:
      description: One hazard fit. Its likelihood and tests are null unless its hazard
        is always positive.
      properties:
        curve:
          description: The name to select it by. Null if the fit gives no curve.
          type:
          - string
          - 'null'
        life:
          description: Years.
          type:
          - number
          - 'null'
        estimator:
          description: Of the hazard in each interval.
          enum:
          - conditional
          - actuarial
          - likelihood
          type: string
        weighting:
          description: Of the intervals.
          enum:
          - none
          - inverse_variance
          - exposure
          type: string
        model:
          description: The hazard's form, as `gompertz`.
          enum:
          - exponential
          - linear
          - gompertz
          - weibull
          type: string
        lambda0:
          description: The model's first coefficient.
          type: number
        lambda1:
          description: Its second, if it has one.
          type:
          - number
          - 'null'
        lambda0_error:
          type: number
        lambda1_error:
          type:
          - number
          - 'null'
        log_likelihood:
          description: Nearer zero is likelier.
          type:
          - number
          - 'null'
        ratio_statistic:
          description: 'Against the likeliest exponential: a small p says that the
            hazard changes with age.'
          type:
          - number
          - 'null'
        ratio_df:
          type:
          - integer
          - 'null'
        ratio_p:
          type:
          - number
          - 'null'
        fit_statistic:
          description: 'Against the observed ratios: a small p rejects the model.'
          type:
          - number
          - 'null'
        fit_df:
          type:
          - integer
          - 'null'
        fit_p:
          type:
          - number
          - 'null'
      required:
      - curve
      - life
      - estimator
      - weighting
      - model
      - lambda0
      - lambda1
      - lambda0_error
      - lambda1_error
      - log_likelihood
      - ratio_statistic
      - ratio_df
      - ratio_p
      - fit_statistic
      - fit_df
      - fit_p
      type: object
    HendersonFamilyMeans:
      description: The mean deviation for each family of population, as in his Table
        11.
      properties:
        simulation:
          type: string
        means:
          items:
            type: number
          type: array
        printed:
          items:
            type: number
          type: array
      required:
      - simulation
      - means
      - printed
      type: object
    HendersonMethodMeans:
      description: Mean errors of the Iowa, Weibull, Gompertz–Makeham, h-curve and
        polynomial fits, in order.
      properties:
        simulation:
          type: string
        measure:
          type: string
        means:
          items:
            type:
            - number
            - 'null'
          type: array
        printed:
          items:
            type: number
          type: array
        tests:
          description: Over all repeats together.
          items:
            $ref: '#/components/schemas/LabFTest'
          type: array
        significant:
          description: 'The fraction of repeats whose F passes at 5%: for methods,
            then for the interaction.'
          items:
            type: number
          type: array
      required:
      - simulation
      - measure
      - means
      - printed
      - tests
      - significant
      type: object
    HendersonWeighting:
      description: The ranks of the weightings A to D. `test` is over all repeats
        together.
      properties:
        subset:
          type: string
        measure:
          type: string
        test:
          $ref: '#/components/schemas/LabFriedmanTest'
        mean_statistic:
          description: Of one run; ours is the mean of the repeats.
          type: number
        b_and_d_ahead:
          description: The fraction of repeats in which both rank ahead of A and C.
          type: number
        printed_ranks:
          items:
            type: number
          type: array
        printed_statistic:
          type: number
      required:
      - subset
      - measure
      - test
      - mean_statistic
      - b_and_d_ahead
      - printed_ranks
      - printed_statistic
      type: object
    Import:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        utility:
          type: integer
          readOnly: true
        name:
          type: string
          readOnly: true
        sha256:
          type: string
          readOnly: true
        options:
          $ref: '#/components/schemas/ReadOptions'
        mapping:
          type:
          - integer
          - 'null'
          readOnly: true
        job:
          type: integer
          readOnly: true
        status:
          enum:
          - queued
          - running
          - waiting
          - succeeded
          - failed
          - cancelled
          type: string
          description: |-
            * `queued` - Queued
            * `running` - Running
            * `waiting` - Running in parts
            * `succeeded` - Succeeded
            * `failed` - Failed
            * `cancelled` - Cancelled
          readOnly: true
        progress:
          type: number
          format: double
          readOnly: true
        error:
          type: string
          readOnly: true
        stage:
          enum:
          - working
          - question
          - refused
          - ready
          - committed
          type: string
          description: |-
            * `working` - Being read
            * `question` - Needs an answer
            * `refused` - Not imported
            * `ready` - Ready to commit
            * `committed` - Committed
          readOnly: true
        review:
          type: object
          additionalProperties: {}
          readOnly: true
          description: '`preview`; then `error`, or a `question` whose `choices` hold
            the `options` that answer it, or `totals`, `counts`, `warnings`, `findings`,
            `duplicates` and the resolved `options`.'
        batches:
          type: array
          items:
            type: integer
          readOnly: true
        created_at:
          type: string
          format: date-time
          readOnly: true
        committed_at:
          type:
          - string
          - 'null'
          format: date-time
          readOnly: true
      required:
      - batches
      - committed_at
      - created_at
      - error
      - id
      - job
      - mapping
      - name
      - options
      - progress
      - review
      - sha256
      - stage
      - status
      - utility
    Inclusion:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        account:
          type: integer
        retirement_class:
          enum:
          - outlier
          - final
          - reimbursed
          - sale
          type: string
          description: |-
            * `outlier` - Outlier retirements
            * `final` - Final retirements
            * `reimbursed` - Reimbursed retirements
            * `sale` - Proceeds of sales
        in_life:
          type: boolean
        in_salvage:
          type: boolean
        reason:
          type: string
          maxLength: 2000
        created_by:
          type:
          - integer
          - 'null'
          readOnly: true
        created_at:
          type: string
          format: date-time
          readOnly: true
        undone_at:
          type:
          - string
          - 'null'
          format: date-time
          readOnly: true
      required:
      - account
      - created_at
      - created_by
      - id
      - reason
      - retirement_class
      - undone_at
    InclusionRequest:
      type: object
      properties:
        account:
          type: integer
        retirement_class:
          enum:
          - outlier
          - final
          - reimbursed
          - sale
          type: string
          description: |-
            * `outlier` - Outlier retirements
            * `final` - Final retirements
            * `reimbursed` - Reimbursed retirements
            * `sale` - Proceeds of sales
        in_life:
          type: boolean
        in_salvage:
          type: boolean
        reason:
          type: string
          minLength: 1
          maxLength: 2000
      required:
      - account
      - reason
      - retirement_class
    Invitation:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        organization:
          type: integer
        email:
          type: string
          format: email
          maxLength: 254
        role:
          enum:
          - admin
          - analyst
          - viewer
          type: string
          description: |-
            * `admin` - Admin
            * `analyst` - Analyst
            * `viewer` - Viewer
        state:
          enum:
          - pending
          - accepted
          - revoked
          - expired
          type: string
          description: |-
            * `pending` - Pending
            * `accepted` - Accepted
            * `revoked` - Revoked
            * `expired` - Expired
          readOnly: true
        emailed:
          type: boolean
          readOnly: true
        created_at:
          type: string
          format: date-time
          readOnly: true
        expires_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - created_at
      - email
      - emailed
      - expires_at
      - id
      - organization
      - role
      - state
    InvitationRequest:
      type: object
      properties:
        organization:
          type: integer
        email:
          type: string
          format: email
          minLength: 1
          maxLength: 254
        role:
          enum:
          - admin
          - analyst
          - viewer
          type: string
          description: |-
            * `admin` - Admin
            * `analyst` - Analyst
            * `viewer` - Viewer
      required:
      - email
      - organization
      - role
    JensenStudiedAccount:
      properties:
        name:
          type: string
        studies:
          items:
            $ref: '#/components/schemas/JensenStudy'
          type: array
        years:
          items:
            $ref: '#/components/schemas/JensenYear'
          type: array
      required:
      - name
      - studies
      - years
      type: object
    JensenStudy:
      description: The curves that one study indicates, in the rerun and as Jensen
        printed them, as `15-R2`.
      properties:
        year:
          description: A calendar year.
          type: integer
        same_types:
          type: boolean
        retirement_rate:
          type:
          - string
          - 'null'
        printed_retirement_rate:
          type:
          - string
          - 'null'
        spr:
          type: string
        printed_spr:
          type: string
      required:
      - year
      - same_types
      - retirement_rate
      - printed_retirement_rate
      - spr
      - printed_spr
      type: object
    JensenYear:
      description: One year's depreciation. The retirement rate's figures are null
        if it gave no curve.
      properties:
        year:
          description: A calendar year.
          type: integer
        reserve_book:
          description: Dollars.
          type: number
        reserve_retirement_rate:
          description: Dollars.
          type:
          - number
          - 'null'
        reserve_spr_actual:
          description: Dollars.
          type: number
        reserve_spr_simulated:
          description: Dollars.
          type: number
        accrual_book:
          description: Dollars a year.
          type: number
        accrual_retirement_rate:
          description: Dollars a year.
          type:
          - number
          - 'null'
        accrual_spr:
          description: Dollars a year.
          type: number
      required:
      - year
      - reserve_book
      - reserve_retirement_rate
      - reserve_spr_actual
      - reserve_spr_simulated
      - accrual_book
      - accrual_retirement_rate
      - accrual_spr
      type: object
    Job:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        organization:
          type: integer
          readOnly: true
        parent:
          type:
          - integer
          - 'null'
          readOnly: true
        title:
          type: string
          readOnly: true
        status:
          enum:
          - queued
          - running
          - waiting
          - succeeded
          - failed
          - cancelled
          type: string
          description: |-
            * `queued` - Queued
            * `running` - Running
            * `waiting` - Running in parts
            * `succeeded` - Succeeded
            * `failed` - Failed
            * `cancelled` - Cancelled
          readOnly: true
        progress:
          type: number
          format: double
          readOnly: true
          description: From 0 to 1.
        error:
          type: string
          readOnly: true
        created_at:
          type: string
          format: date-time
          readOnly: true
        started_at:
          type:
          - string
          - 'null'
          format: date-time
          readOnly: true
        finished_at:
          type:
          - string
          - 'null'
          format: date-time
          readOnly: true
      required:
      - created_at
      - error
      - finished_at
      - id
      - organization
      - parent
      - progress
      - started_at
      - status
      - title
    Kind:
      type: object
      properties:
        name:
          type: string
        title:
          type: string
        summary:
          type: string
        topic:
          type: string
        needs:
          enum:
          - aged
          - ledger
          - nothing
          type: string
          description: |-
            * `aged` - aged
            * `ledger` - ledger
            * `nothing` - nothing
        parameters:
          type: object
          additionalProperties: {}
          readOnly: true
          description: As JSON Schema.
      required:
      - name
      - needs
      - parameters
      - summary
      - title
      - topic
    LabAccuracy:
      description: One method's accuracy. An error is null if too few samples gave
        an answer.
      properties:
        method:
          type: string
        mean_rank:
          description: By error in life, sample by sample.
          type: number
        samples:
          type: integer
        failures:
          description: Samples that gave no life, left out of the errors.
          type: integer
        bias:
          description: 'The mean error in average life, as a percent of it. Percent:
            2.5 is 2.5%.'
          type:
          - number
          - 'null'
        sd:
          description: 'Percent: 2.5 is 2.5%.'
          type:
          - number
          - 'null'
        rmse:
          description: 'Percent: 2.5 is 2.5%.'
          type:
          - number
          - 'null'
        mean_absolute:
          description: From the true curve, in points.
          type:
          - number
          - 'null'
        mean_squared:
          type:
          - number
          - 'null'
        largest:
          type:
          - number
          - 'null'
        life_error:
          description: 'The mean of its size. Percent: 2.5 is 2.5%.'
          type:
          - number
          - 'null'
      required:
      - method
      - mean_rank
      - samples
      - failures
      - bias
      - sd
      - rmse
      - mean_absolute
      - mean_squared
      - largest
      - life_error
      type: object
    LabCell:
      description: One method's accuracy on one population, size and censoring.
      properties:
        method:
          type: string
        mean_rank:
          description: By error in life, sample by sample.
          type: number
        samples:
          type: integer
        failures:
          description: Samples that gave no life, left out of the errors.
          type: integer
        bias:
          description: 'The mean error in average life, as a percent of it. Percent:
            2.5 is 2.5%.'
          type:
          - number
          - 'null'
        sd:
          description: 'Percent: 2.5 is 2.5%.'
          type:
          - number
          - 'null'
        rmse:
          description: 'Percent: 2.5 is 2.5%.'
          type:
          - number
          - 'null'
        mean_absolute:
          description: From the true curve, in points.
          type:
          - number
          - 'null'
        mean_squared:
          type:
          - number
          - 'null'
        largest:
          type:
          - number
          - 'null'
        life_error:
          description: 'The mean of its size. Percent: 2.5 is 2.5%.'
          type:
          - number
          - 'null'
        population:
          type: string
        units:
          type: integer
        censoring:
          description: 'Percent: 2.5 is 2.5%.'
          type: number
      required:
      - method
      - mean_rank
      - samples
      - failures
      - bias
      - sd
      - rmse
      - mean_absolute
      - mean_squared
      - largest
      - life_error
      - population
      - units
      - censoring
      type: object
    LabFTest:
      properties:
        statistic:
          type: number
        df:
          type: integer
        p_value:
          type: number
        source:
          description: '`method` or `interaction`.'
          type: string
        error_df:
          type: integer
      required:
      - statistic
      - df
      - p_value
      - source
      - error_df
      type: object
    LabFinding:
      description: A paper's conclusion, and whether the rerun reaches it too.
      properties:
        claim:
          type: string
        holds:
          type: boolean
        evidence:
          type: string
      required:
      - claim
      - holds
      - evidence
      type: object
    LabFriedmanTest:
      properties:
        statistic:
          type: number
        df:
          type: integer
        p_value:
          type: number
        mean_ranks:
          description: Of each method; 1 is best.
          items:
            type: number
          type: array
      required:
      - statistic
      - df
      - p_value
      - mean_ranks
      type: object
    LabMeasureTests:
      description: Whether the methods differ in one measure of error.
      properties:
        measure:
          type: string
        friedman:
          $ref: '#/components/schemas/LabFriedmanTest'
        anova:
          items:
            $ref: '#/components/schemas/LabFTest'
          type: array
      required:
      - measure
      - friedman
      - anova
      type: object
    LampCriticalValue:
      properties:
        statistic:
          type: string
        sample_size:
          type: integer
        level:
          description: 'A fraction: 0.05 is 5%.'
          type: number
        ours:
          type: number
        from_twelve_uniforms:
          description: With each normal made as a sum of twelve uniform numbers, whose
            tails are too light.
          type: number
        printed:
          type: number
        difference_percent:
          description: 'Percent: 2.5 is 2.5%.'
          type: number
      required:
      - statistic
      - sample_size
      - level
      - ours
      - from_twelve_uniforms
      - printed
      - difference_percent
      type: object
    LampDistribution:
      description: |-
        The retirement ratios of many vintages of one size at one age.

        `scores` has the normal deviate of the share of vintages at or below each of `ratios`.
      properties:
        population:
          type: string
        units:
          type: integer
        age:
          description: Years.
          type: integer
        expected_exposures:
          type: number
        true_ratio:
          description: Retirements over exposures.
          type: number
        mean:
          description: Retirements over exposures.
          type: number
        sd:
          description: Retirements over exposures.
          type: number
        pseudo_normal_sd:
          description: Its standard deviation. Retirements over exposures.
          type: number
        rejected:
          additionalProperties:
            description: 'Percent: 2.5 is 2.5%.'
            type: number
          description: The samples of 50 that fail each test at 5%.
          type: object
        ratios:
          items:
            description: Retirements over exposures.
            type: number
          type: array
        scores:
          items:
            type: number
          type: array
        pseudo_normal_scores:
          items:
            type: number
          type: array
        largest_gap:
          description: Between the two distribution functions.
          type: number
      required:
      - population
      - units
      - age
      - expected_exposures
      - true_ratio
      - mean
      - sd
      - pseudo_normal_sd
      - rejected
      - ratios
      - scores
      - pseudo_normal_scores
      - largest_gap
      type: object
    Layout:
      enum:
      - transactions
      - yearly
      - retirement_matrix
      - survivor_matrix
      - balances
      - register
      - ferc
      - salvage
      - reserves
      - parameters
      title: Layout
      type: string
    LedgerResult:
      properties:
        warnings:
          description: Doubts about the result.
          items:
            $ref: '#/components/schemas/Notice'
          type: array
        aged:
          type: boolean
        years:
          description: Earliest first.
          items:
            $ref: '#/components/schemas/LedgerYear'
          type: array
      required:
      - warnings
      - aged
      - years
      type: object
      description: The result of `ledger`.
    LedgerYear:
      description: One year's plant. `book_balance` and `difference` are null if the
        books state no balance.
      properties:
        year:
          description: A calendar year.
          type: integer
        beginning:
          description: Dollars.
          type: number
        opening:
          description: Dollars.
          type: number
        additions:
          description: Dollars.
          type: number
        retirements:
          description: Dollars.
          type: number
        transfers:
          description: Dollars.
          type: number
        sales:
          description: Dollars.
          type: number
        acquisitions:
          description: Dollars.
          type: number
        adjustments:
          description: Dollars.
          type: number
        balance:
          description: Dollars at the year's end.
          type: number
        gross_salvage:
          description: Dollars.
          type: number
        cost_of_removal:
          description: Dollars.
          type: number
        salvage_base:
          description: Dollars.
          type: number
        book_balance:
          description: Dollars.
          type:
          - number
          - 'null'
        difference:
          description: Dollars.
          type:
          - number
          - 'null'
      required:
      - year
      - beginning
      - opening
      - additions
      - retirements
      - transfers
      - sales
      - acquisitions
      - adjustments
      - balance
      - gross_salvage
      - cost_of_removal
      - book_balance
      - difference
      type: object
    LifeComparisonResult:
      properties:
        warnings:
          description: Doubts about the result.
          items:
            $ref: '#/components/schemas/Notice'
          type: array
        experience:
          description: Its first and last year.
          items:
            description: A calendar year.
            type: integer
          type: array
        methods:
          items:
            $ref: '#/components/schemas/ComparedMethod'
          type: array
        ages:
          items:
            description: Years.
            type: number
          type: array
        observed:
          items:
            $ref: '#/components/schemas/ObservedTable'
          type: array
      required:
      - warnings
      - experience
      - methods
      - ages
      - observed
      type: object
      description: The result of `life-comparison`.
    LifeSpan:
      additionalProperties: false
      properties:
        final_retirement:
          anyOf:
          - format: date
            type: string
          - type: 'null'
          default: null
          description: 'For life-span property: all that is left retires on this day.'
          title: Probable retirement date
        terminal_net_salvage_percent:
          anyOf:
          - maximum: 100
            minimum: -1000
            type: number
          - type: 'null'
          default: null
          description: For the plant left on the retirement date, apart from any dismantlement
            cost. By default, the same as net salvage.
          title: Terminal net salvage (%)
        dismantlement_cost:
          anyOf:
          - maximum: 10000000000000.0
            minimum: 0
            type: number
          - type: 'null'
          default: null
          description: Spent on the retirement date, on top of terminal net salvage.
          title: Dismantlement cost ($)
        dismantlement_year:
          anyOf:
          - maximum: 2300
            minimum: 1800
            type: integer
          - type: 'null'
          default: null
          description: The year whose dollars the cost is in. By default, the study
            year.
          title: Year of the dismantlement estimate
        escalation_percent:
          anyOf:
          - maximum: 20
            minimum: 0
            type: number
          - type: 'null'
          default: null
          description: Carries the dismantlement cost forward to the retirement date.
          title: Escalation (% a year)
      title: LifeSpan
      type: object
    LifeSpanRequest:
      additionalProperties: false
      properties:
        final_retirement:
          anyOf:
          - format: date
            type: string
          - type: 'null'
          description: 'For life-span property: all that is left retires on this day.'
          title: Probable retirement date
        terminal_net_salvage_percent:
          anyOf:
          - maximum: 100
            minimum: -1000
            type: number
          - type: 'null'
          description: For the plant left on the retirement date, apart from any dismantlement
            cost. By default, the same as net salvage.
          title: Terminal net salvage (%)
        dismantlement_cost:
          anyOf:
          - maximum: 10000000000000.0
            minimum: 0
            type: number
          - type: 'null'
          description: Spent on the retirement date, on top of terminal net salvage.
          title: Dismantlement cost ($)
        dismantlement_year:
          anyOf:
          - maximum: 2300
            minimum: 1800
            type: integer
          - type: 'null'
          description: The year whose dollars the cost is in. By default, the study
            year.
          title: Year of the dismantlement estimate
        escalation_percent:
          anyOf:
          - maximum: 20
            minimum: 0
            type: number
          - type: 'null'
          description: Carries the dismantlement cost forward to the retirement date.
          title: Escalation (% a year)
      title: LifeSpanRequest
      type: object
    LifeTableInterval:
      properties:
        age:
          description: Years, at the start of the interval.
          type: number
        percent_surviving:
          description: At the start of the interval.
          type:
          - number
          - 'null'
        exposures:
          description: Plant that reached this age in the bands. Dollars or units,
            as the `measure` parameter asks.
          type: number
        retirements:
          description: Dollars or units, as the `measure` parameter asks.
          type: number
        retirement_ratio:
          description: Retirements over exposures.
          type:
          - number
          - 'null'
        standard_error:
          description: Greenwood's, of percent surviving.
          type:
          - number
          - 'null'
        density:
          description: The share of all plant that retires in a year.
          type:
          - number
          - 'null'
        density_error:
          description: Each error is a standard error.
          type:
          - number
          - 'null'
        hazard:
          description: The share of survivors that retires in a year.
          type:
          - number
          - 'null'
        hazard_error:
          type:
          - number
          - 'null'
        median_remaining_life:
          description: Years until half of the survivors have gone, if the table reaches
            that far. Years.
          type:
          - number
          - 'null'
        median_remaining_life_error:
          description: Years.
          type:
          - number
          - 'null'
      required:
      - age
      - percent_surviving
      - exposures
      - retirements
      - retirement_ratio
      - standard_error
      - density
      - density_error
      - hazard
      - hazard_error
      - median_remaining_life
      - median_remaining_life_error
      type: object
    LifeTableParametersRequest:
      additionalProperties: false
      properties:
        experience:
          anyOf:
          - maxItems: 2
            minItems: 2
            prefixItems:
            - maximum: 2300
              minimum: 1800
              type: integer
            - maximum: 2300
              minimum: 1800
              type: integer
            type: array
          - type: 'null'
          description: The years of activity; by default, all.
          title: Experience band
        placement:
          anyOf:
          - maxItems: 2
            minItems: 2
            prefixItems:
            - maximum: 2300
              minimum: 1800
              type: integer
            - maximum: 2300
              minimum: 1800
              type: integer
            type: array
          - type: 'null'
          description: The vintages; by default, all.
          title: Placement band
        measure:
          description: Units need a quantity on every entry. The default is `"dollars"`.
          enum:
          - dollars
          - units
          title: Measured in
          type: string
        method:
          description: Which of Winfrey's five methods builds it. The default is `"retirement_rate"`.
          enum:
          - retirement_rate
          - original_group
          - composite_original_group
          - multiple_original_group
          - individual_unit
          title: Life table method
          type: string
      title: LifeTableParametersRequest
      type: object
    LifeTablePoint:
      properties:
        age:
          description: Years, at the start of the interval.
          type: number
        percent_surviving:
          description: At the start of the interval.
          type:
          - number
          - 'null'
        standard_error:
          description: Greenwood's, of percent surviving.
          type:
          - number
          - 'null'
      required:
      - age
      - percent_surviving
      - standard_error
      type: object
    LifeTableResult:
      description: The result of `life-table`. A life table. `end` closes the last
        interval. Errors are null if too little has retired.
      properties:
        method:
          enum:
          - retirement_rate
          - original_group
          - composite_original_group
          - multiple_original_group
          - individual_unit
          type: string
        measure:
          enum:
          - dollars
          - units
          type: string
        experience:
          description: Its first and last year.
          items:
            description: A calendar year.
            type: integer
          type: array
        placement:
          description: Its first and last year.
          items:
            description: A calendar year.
            type: integer
          type: array
        warnings:
          description: Doubts about the result.
          items:
            $ref: '#/components/schemas/Notice'
          type: array
        rows:
          description: One for each age interval.
          items:
            $ref: '#/components/schemas/LifeTableInterval'
          type: array
        end:
          $ref: '#/components/schemas/LifeTablePoint'
      required:
      - method
      - measure
      - experience
      - placement
      - warnings
      - rows
      - end
      type: object
    LifeTrendBand:
      description: A band's best curve, and its life on `held_type`. Each is null
        if the band is too thin.
      properties:
        curve:
          type:
          - string
          - 'null'
        life:
          description: Years.
          type:
          - number
          - 'null'
        residual:
          description: The root mean squared gap between curve and points, in points
            of percent.
          type:
          - number
          - 'null'
        held_life:
          description: Years.
          type:
          - number
          - 'null'
        lowest_percent_surviving:
          description: 'The lowest percent surviving observed. Above 80%, no life
            is given. Percent: 2.5 is 2.5%.'
          type:
          - number
          - 'null'
        warning_codes:
          items:
            type: string
          type: array
        series:
          enum:
          - rolling
          - shrinking
          - progressive
          type: string
        band:
          description: Its first and last year.
          items:
            description: A calendar year.
            type: integer
          type: array
      required:
      - curve
      - life
      - residual
      - held_life
      - lowest_percent_surviving
      - warning_codes
      - series
      - band
      type: object
    LifeTrendParametersRequest:
      additionalProperties: false
      properties:
        experience:
          anyOf:
          - maxItems: 2
            minItems: 2
            prefixItems:
            - maximum: 2300
              minimum: 1800
              type: integer
            - maximum: 2300
              minimum: 1800
              type: integer
            type: array
          - type: 'null'
          description: The years of activity; by default, all.
          title: Experience band
        placement:
          anyOf:
          - maxItems: 2
            minItems: 2
            prefixItems:
            - maximum: 2300
              minimum: 1800
              type: integer
            - maximum: 2300
              minimum: 1800
              type: integer
            type: array
          - type: 'null'
          description: The vintages; by default, all.
          title: Placement band
        measure:
          description: Units need a quantity on every entry. The default is `"dollars"`.
          enum:
          - dollars
          - units
          title: Measured in
          type: string
        t_cut:
          anyOf:
          - exclusiveMinimum: 0
            maximum: 500
            type: number
          - type: 'null'
          description: Leave later points out of the fit.
          title: T-cut age
        t_cut_percent:
          anyOf:
          - exclusiveMinimum: 0
            maximum: 100
            type: number
          - type: 'null'
          description: Leave out the tail whose exposures are below this share of
            the largest.
          title: T-cut, % of exposures
        series:
          description: Rolling bands keep their width, shrinking their end, progressive
            their start. The default is `["rolling", "shrinking", "progressive"]`.
          items:
            enum:
            - rolling
            - shrinking
            - progressive
            type: string
          maxItems: 3
          minItems: 1
          title: Series of bands
          type: array
        moving:
          description: The other stays as given. The default is `"experience"`.
          enum:
          - experience
          - placement
          title: Band that moves
          type: string
        width:
          description: Years in a rolling band; the least otherwise. The default is
            `10`.
          maximum: 200
          minimum: 1
          title: Width
          type: integer
        step:
          description: Years from one band to the next. The default is `1`.
          maximum: 100
          minimum: 1
          title: Step
          type: integer
        criterion:
          description: What makes a life the best for its curve type. The default
            is `"least_squares"`.
          enum:
          - least_squares
          - weighted_least_squares
          - zero_sum
          - likelihood
          title: Criterion
          type: string
        held_type:
          anyOf:
          - maxLength: 500
            type: string
          - type: 'null'
          description: Its life is found in every band; by default, the type that
            fits the whole.
          title: Curve type to hold
        curve_set:
          description: The curve types to try. The default is `"iowa"`.
          enum:
          - iowa
          - iowa_base
          - h
          - uploaded
          - all
          title: Curves
          type: string
        method:
          description: Which of Winfrey's five methods builds it. The default is `"retirement_rate"`.
          enum:
          - retirement_rate
          - original_group
          - composite_original_group
          - multiple_original_group
          - individual_unit
          title: Life table method
          type: string
        curves:
          description: 'In place of a set, types of any family: R2, h1.50, Weibull(3).'
          items:
            maxLength: 500
            type: string
          maxItems: 100
          title: Only these types
          type: array
      title: LifeTrendParametersRequest
      type: object
    LifeTrendResult:
      properties:
        method:
          enum:
          - retirement_rate
          - original_group
          - composite_original_group
          - multiple_original_group
          - individual_unit
          type: string
        measure:
          enum:
          - dollars
          - units
          type: string
        experience:
          description: Its first and last year.
          items:
            description: A calendar year.
            type: integer
          type: array
        placement:
          description: Its first and last year.
          items:
            description: A calendar year.
            type: integer
          type: array
        warnings:
          description: Doubts about the result.
          items:
            $ref: '#/components/schemas/Notice'
          type: array
        moving:
          enum:
          - experience
          - placement
          type: string
        held_type:
          type: string
        bands:
          items:
            $ref: '#/components/schemas/LifeTrendBand'
          type: array
      required:
      - method
      - measure
      - experience
      - placement
      - warnings
      - moving
      - held_type
      - bands
      type: object
      description: The result of `life-trend`.
    LikeliestHazard:
      description: The likeliest of one model's fits.
      properties:
        curve:
          description: The name to select it by. Null if the fit gives no curve.
          type:
          - string
          - 'null'
        life:
          description: Years.
          type:
          - number
          - 'null'
        estimator:
          description: Of the hazard in each interval.
          enum:
          - conditional
          - actuarial
          - likelihood
          type: string
        weighting:
          description: Of the intervals.
          enum:
          - none
          - inverse_variance
          - exposure
          type: string
        model:
          description: The hazard's form, as `gompertz`.
          enum:
          - exponential
          - linear
          - gompertz
          - weibull
          type: string
        lambda0:
          description: The model's first coefficient.
          type: number
        lambda1:
          description: Its second, if it has one.
          type:
          - number
          - 'null'
        lambda0_error:
          type: number
        lambda1_error:
          type:
          - number
          - 'null'
        log_likelihood:
          description: Nearer zero is likelier.
          type:
          - number
          - 'null'
        ratio_statistic:
          description: 'Against the likeliest exponential: a small p says that the
            hazard changes with age.'
          type:
          - number
          - 'null'
        ratio_df:
          type:
          - integer
          - 'null'
        ratio_p:
          type:
          - number
          - 'null'
        fit_statistic:
          description: 'Against the observed ratios: a small p rejects the model.'
          type:
          - number
          - 'null'
        fit_df:
          type:
          - integer
          - 'null'
        fit_p:
          type:
          - number
          - 'null'
        mean_absolute:
          description: Between the fitted and the observed curve, in points of percent
            surviving.
          type: number
        mean_squared:
          description: The mean of those gaps, each squared.
          type: number
        largest:
          description: The widest gap at any age.
          type: number
        strays:
          description: Whether it misses the record too widely to select.
          type: boolean
        line:
          $ref: '#/components/schemas/SurvivorLine'
        label:
          type: string
        hazards:
          description: The mean in each of `intervals`.
          items:
            type: number
          type: array
      required:
      - curve
      - life
      - estimator
      - weighting
      - model
      - lambda0
      - lambda1
      - lambda0_error
      - lambda1_error
      - log_likelihood
      - ratio_statistic
      - ratio_df
      - ratio_p
      - fit_statistic
      - fit_df
      - fit_p
      - mean_absolute
      - mean_squared
      - largest
      - strays
      - line
      - label
      - hazards
      type: object
    Link:
      type: object
      properties:
        link:
          type:
          - string
          - 'null'
          format: uri
          readOnly: true
          description: To pass on; shown once. Null if it was mailed.
      required:
      - link
    ListedImport:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        utility:
          type: integer
          readOnly: true
        name:
          type: string
          readOnly: true
        sha256:
          type: string
          readOnly: true
        options:
          $ref: '#/components/schemas/ReadOptions'
        mapping:
          type:
          - integer
          - 'null'
          readOnly: true
        job:
          type: integer
          readOnly: true
        status:
          enum:
          - queued
          - running
          - waiting
          - succeeded
          - failed
          - cancelled
          type: string
          description: |-
            * `queued` - Queued
            * `running` - Running
            * `waiting` - Running in parts
            * `succeeded` - Succeeded
            * `failed` - Failed
            * `cancelled` - Cancelled
          readOnly: true
        progress:
          type: number
          format: double
          readOnly: true
        error:
          type: string
          readOnly: true
        stage:
          enum:
          - working
          - question
          - refused
          - ready
          - committed
          type: string
          description: |-
            * `working` - Being read
            * `question` - Needs an answer
            * `refused` - Not imported
            * `ready` - Ready to commit
            * `committed` - Committed
          readOnly: true
        batches:
          type: array
          items:
            type: integer
          readOnly: true
        created_at:
          type: string
          format: date-time
          readOnly: true
        committed_at:
          type:
          - string
          - 'null'
          format: date-time
          readOnly: true
      required:
      - batches
      - committed_at
      - created_at
      - error
      - id
      - job
      - mapping
      - name
      - options
      - progress
      - sha256
      - stage
      - status
      - utility
    MatchedCurve:
      properties:
        curve:
          description: The type alone, as `R2`.
          type: string
        life:
          description: Years.
          type: number
        residual:
          description: The root mean squared gap between curve and points, in points
            of percent.
          type: number
      required:
      - curve
      - life
      - residual
      type: object
    Meaning:
      description: 'What a transaction code stands for: an entry type, or something
        that becomes one.'
      enum:
      - addition
      - retirement
      - transfer
      - transfer_out
      - sale
      - acquisition
      - adjustment
      - gross_salvage
      - cost_of_removal
      - opening_balance
      - balance
      - salvage_base
      - outlier_retirement
      - outlier_gross_salvage
      - outlier_cost_of_removal
      - final_retirement
      - final_gross_salvage
      - final_cost_of_removal
      - reimbursed_retirement
      - reimbursed_gross_salvage
      - reimbursed_cost_of_removal
      - sale_proceeds
      - sale_cost_of_removal
      - regular_gross_salvage
      - regular_cost_of_removal
      - ignore
      title: Meaning
      type: string
    Membership:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        organization:
          type: integer
          readOnly: true
        user:
          type: integer
          readOnly: true
        email:
          type: string
          format: email
          readOnly: true
        email_verified:
          type: boolean
          readOnly: true
        name:
          type: string
          readOnly: true
        role:
          enum:
          - admin
          - analyst
          - viewer
          type: string
          description: |-
            * `admin` - Admin
            * `analyst` - Analyst
            * `viewer` - Viewer
      required:
      - email
      - email_verified
      - id
      - name
      - organization
      - role
      - user
    Message:
      type: object
      properties:
        author:
          type: string
          format: email
        text:
          type: string
        created_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - author
      - created_at
      - text
    MessageRequest:
      type: object
      properties:
        author:
          type: string
          format: email
          minLength: 1
        text:
          type: string
          minLength: 1
      required:
      - author
      - text
    MethodLabParametersRequest:
      additionalProperties: false
      properties:
        populations:
          description: 'The true curves, of any family: 20-R3, 25-h1.50, 30-Weibull(2.5).
            The default is `["20-L1", "20-S2", "20-R3"]`.'
          items:
            maxLength: 500
            type: string
          maxItems: 20
          minItems: 1
          title: Populations
          type: array
        sizes:
          description: Units in each simulated vintage, without thousands separators.
            The default is `[50, 500]`.
          items:
            maximum: 1000000
            minimum: 5
            type: integer
          maxItems: 10
          minItems: 1
          title: Sample sizes
          type: array
        censoring:
          description: The oldest vintage's last percent surviving; 0 is a complete
            curve. The default is `[0, 50]`.
          items:
            maximum: 95
            minimum: 0
            type: number
          maxItems: 10
          minItems: 1
          title: Censoring
          type: array
        methods:
          description: Every method is given the same samples. The default is `["iowa_least_squares",
            "iowa_likelihood", "weibull_likelihood", "polynomial"]`.
          items:
            enum:
            - iowa_zero_sum
            - iowa_least_squares
            - iowa_weighted_least_squares
            - iowa_likelihood
            - h_zero_sum
            - h_least_squares
            - h_weighted_least_squares
            - h_likelihood
            - gompertz_makeham
            - weibull_order_statistics
            - weibull_likelihood
            - polynomial
            - krane
            - polynomial_a
            - polynomial_b
            - polynomial_c
            - polynomial_d
            type: string
          maxItems: 17
          minItems: 1
          title: Methods
          type: array
        vintages:
          description: In each sample, a year apart. Several give the thin tail of
            a real account. The default is `1`.
          maximum: 100
          minimum: 1
          title: Vintages
          type: integer
        replications:
          description: Samples of each population, size and censoring. The default
            is `50`.
          maximum: 10000
          minimum: 2
          title: Replications
          type: integer
        seed:
          description: The same seed gives the same result. The default is `0`.
          exclusiveMaximum: 4294967296
          minimum: 0
          title: Seed
          type: integer
      title: MethodLabParametersRequest
      type: object
    MethodLabResult:
      properties:
        warnings:
          description: Doubts about the result.
          items:
            $ref: '#/components/schemas/Notice'
          type: array
        overall:
          items:
            $ref: '#/components/schemas/LabAccuracy'
          type: array
        cells:
          items:
            $ref: '#/components/schemas/LabCell'
          type: array
        tests:
          description: Empty for a single method.
          items:
            $ref: '#/components/schemas/LabMeasureTests'
          type: array
      required:
      - warnings
      - overall
      - cells
      - tests
      type: object
      description: The result of `method-lab`.
    MortalityEntry:
      description: A line of the plain aged layout.
      properties:
        vintage:
          description: A calendar year.
          type: integer
        year:
          description: A calendar year.
          type: integer
        type:
          type: string
        amount:
          description: Dollars.
          type: number
      required:
      - vintage
      - year
      - type
      - amount
      type: object
    MortalityParametersRequest:
      additionalProperties: false
      properties:
        transfers:
          description: For an unaged account's transfers and adjustments. The default
            is `"pro_rata"`.
          enum:
          - pro_rata
          - as_additions
          title: Age of unaged transfers
          type: string
        opening_age:
          anyOf:
          - exclusiveMaximum: 100
            minimum: 0
            type: number
          - type: 'null'
          description: Takes an unaged opening balance as one vintage, this many years
            old.
          title: Age of the opening balance
        opening_growth_percent:
          anyOf:
          - maximum: 30.0
            minimum: -10.0
            type: number
          - type: 'null'
          description: Or spreads it over earlier additions that grew by this much
            a year. By default, as the balance grew in the record's first ten years.
          title: Growth before the record (%)
        curve:
          anyOf:
          - maxLength: 250
            type: string
          - type: 'null'
          description: Such as R2.5. By default, the type that SPR ranks first.
          title: Curve type
        first_year:
          anyOf:
          - maximum: 2300
            minimum: 1800
            type: integer
          - type: 'null'
          description: Earlier plant gets its vintages from SPR on the year before.
            By default, the record's first.
          title: First year to age
      title: MortalityParametersRequest
      type: object
    MortalityVintage:
      properties:
        vintage:
          description: A calendar year.
          type: integer
        cost:
          description: Dollars.
          type: number
      required:
      - vintage
      - cost
      type: object
    MortalityYear:
      properties:
        year:
          description: A calendar year.
          type: integer
        retirements:
          description: Dollars.
          type: number
        balance:
          description: Equals the book balance. Dollars.
          type: number
        life:
          description: At which the curve retires what the books did. Years.
          type:
          - number
          - 'null'
      required:
      - year
      - retirements
      - balance
      - life
      type: object
    Narrative:
      type: object
      properties:
        section:
          enum:
          - introduction
          - findings
          - methods
          - conclusion
          - ''
          type: string
          description: |-
            * `introduction` - introduction
            * `findings` - findings
            * `methods` - methods
            * `conclusion` - conclusion
          default: ''
        account:
          type:
          - integer
          - 'null'
        text:
          type: string
          description: Plain text. Empty to remove it.
        revision:
          type: integer
          description: Of the text being replaced; 0 for the first.
      required:
      - revision
      - text
    NarrativeRequest:
      type: object
      properties:
        section:
          enum:
          - introduction
          - findings
          - methods
          - conclusion
          - ''
          type: string
          description: |-
            * `introduction` - introduction
            * `findings` - findings
            * `methods` - methods
            * `conclusion` - conclusion
        account:
          type:
          - integer
          - 'null'
        text:
          type: string
          description: Plain text. Empty to remove it.
        revision:
          type: integer
          description: Of the text being replaced; 0 for the first.
      required:
      - revision
      - text
    NetSalvageBand:
      properties:
        first_year:
          description: A calendar year.
          type: integer
        last_year:
          description: A calendar year.
          type: integer
        retirements:
          description: Dollars.
          type: number
        cost_of_removal:
          description: Dollars.
          type: number
        cost_of_removal_percent:
          description: 'Percent: 2.5 is 2.5%.'
          type:
          - number
          - 'null'
        gross_salvage:
          description: Dollars.
          type: number
        gross_salvage_percent:
          description: 'Percent: 2.5 is 2.5%.'
          type:
          - number
          - 'null'
        net_salvage:
          description: Dollars.
          type: number
        net_salvage_percent:
          description: 'Gross salvage less cost of removal, over retirements. Percent:
            2.5 is 2.5%.'
          type:
          - number
          - 'null'
        width:
          description: In years.
          type: integer
      required:
      - first_year
      - last_year
      - retirements
      - cost_of_removal
      - cost_of_removal_percent
      - gross_salvage
      - gross_salvage_percent
      - net_salvage
      - net_salvage_percent
      - width
      type: object
    NetSalvageFigures:
      properties:
        years:
          items:
            $ref: '#/components/schemas/NetSalvageYear'
          type: array
        bands:
          items:
            $ref: '#/components/schemas/NetSalvageBand'
          type: array
        overall:
          $ref: '#/components/schemas/NetSalvageSums'
      required:
      - years
      - bands
      - overall
      type: object
    NetSalvageParametersRequest:
      additionalProperties: false
      properties:
        experience:
          anyOf:
          - maxItems: 2
            minItems: 2
            prefixItems:
            - maximum: 2300
              minimum: 1800
              type: integer
            - maximum: 2300
              minimum: 1800
              type: integer
            type: array
          - type: 'null'
          description: The years analysed. By default, all.
          title: Experience band
        exclusions:
          description: Entries that were marked as no guide to future salvage; outlier,
            final and reimbursed retirements; and the proceeds of sales. The default
            is `true`.
          title: Leave out excluded entries
          type: boolean
      title: NetSalvageParametersRequest
      type: object
    NetSalvageResult:
      description: The result of `net-salvage`. A salvage history. `other_way` has
        the figures with `exclusions` reversed, if they differ.
      properties:
        years:
          items:
            $ref: '#/components/schemas/NetSalvageYear'
          type: array
        bands:
          items:
            $ref: '#/components/schemas/NetSalvageBand'
          type: array
        overall:
          $ref: '#/components/schemas/NetSalvageSums'
        warnings:
          description: Doubts about the result.
          items:
            $ref: '#/components/schemas/Notice'
          type: array
        since_first_recorded:
          anyOf:
          - $ref: '#/components/schemas/NetSalvageSums'
          - type: 'null'
        exclusions:
          type: boolean
        other_way:
          anyOf:
          - $ref: '#/components/schemas/NetSalvageFigures'
          - type: 'null'
      required:
      - years
      - bands
      - overall
      - warnings
      - since_first_recorded
      - exclusions
      - other_way
      type: object
    NetSalvageSums:
      description: Sums over a run of years. A percent is null where nothing was retired
        on balance.
      properties:
        first_year:
          description: A calendar year.
          type: integer
        last_year:
          description: A calendar year.
          type: integer
        retirements:
          description: Dollars.
          type: number
        cost_of_removal:
          description: Dollars.
          type: number
        cost_of_removal_percent:
          description: 'Percent: 2.5 is 2.5%.'
          type:
          - number
          - 'null'
        gross_salvage:
          description: Dollars.
          type: number
        gross_salvage_percent:
          description: 'Percent: 2.5 is 2.5%.'
          type:
          - number
          - 'null'
        net_salvage:
          description: Dollars.
          type: number
        net_salvage_percent:
          description: 'Gross salvage less cost of removal, over retirements. Percent:
            2.5 is 2.5%.'
          type:
          - number
          - 'null'
      required:
      - first_year
      - last_year
      - retirements
      - cost_of_removal
      - cost_of_removal_percent
      - gross_salvage
      - gross_salvage_percent
      - net_salvage
      - net_salvage_percent
      type: object
    NetSalvageYear:
      properties:
        first_year:
          description: A calendar year.
          type: integer
        last_year:
          description: A calendar year.
          type: integer
        retirements:
          description: Dollars.
          type: number
        cost_of_removal:
          description: Dollars.
          type: number
        cost_of_removal_percent:
          description: 'Percent: 2.5 is 2.5%.'
          type:
          - number
          - 'null'
        gross_salvage:
          description: Dollars.
          type: number
        gross_salvage_percent:
          description: 'Percent: 2.5 is 2.5%.'
          type:
          - number
          - 'null'
        net_salvage:
          description: Dollars.
          type: number
        net_salvage_percent:
          description: 'Gross salvage less cost of removal, over retirements. Percent:
            2.5 is 2.5%.'
          type:
          - number
          - 'null'
        year:
          description: A calendar year.
          type: integer
      required:
      - first_year
      - last_year
      - retirements
      - cost_of_removal
      - cost_of_removal_percent
      - gross_salvage
      - gross_salvage_percent
      - net_salvage
      - net_salvage_percent
      - year
      type: object
    NewInvitation:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        organization:
          type: integer
        email:
          type: string
          format: email
          maxLength: 254
        role:
          enum:
          - admin
          - analyst
          - viewer
          type: string
          description: |-
            * `admin` - Admin
            * `analyst` - Analyst
            * `viewer` - Viewer
        state:
          enum:
          - pending
          - accepted
          - revoked
          - expired
          type: string
          description: |-
            * `pending` - Pending
            * `accepted` - Accepted
            * `revoked` - Revoked
            * `expired` - Expired
          readOnly: true
        emailed:
          type: boolean
          readOnly: true
        created_at:
          type: string
          format: date-time
          readOnly: true
        expires_at:
          type: string
          format: date-time
          readOnly: true
        link:
          type:
          - string
          - 'null'
          format: uri
          readOnly: true
          description: To pass on; shown once. Null if it was mailed.
      required:
      - created_at
      - email
      - emailed
      - expires_at
      - id
      - link
      - organization
      - role
      - state
    NewShare:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        version:
          type: integer
        kind:
          enum:
          - reviewer
          - link
          type: string
          description: |-
            * `reviewer` - reviewer
            * `link` - link
        name:
          type: string
          description: A reviewer's address, or whom a link is for.
          maxLength: 254
        includes_detail:
          type: boolean
          title: Includes transactions
          description: Else entries are summed by vintage-year.
        state:
          enum:
          - invited
          - active
          - expired
          - revoked
          type: string
          description: |-
            * `invited` - Invited
            * `active` - Active
            * `expired` - Expired
            * `revoked` - Revoked
          readOnly: true
        created_at:
          type: string
          format: date-time
          readOnly: true
        expires_at:
          type:
          - string
          - 'null'
          format: date-time
          description: Never, if empty.
        revoked_at:
          type:
          - string
          - 'null'
          format: date-time
          readOnly: true
        link:
          type:
          - string
          - 'null'
          description: To pass on; shown only this once. Null if it was mailed.
      required:
      - created_at
      - id
      - kind
      - link
      - name
      - revoked_at
      - state
      - version
    NewToken:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        name:
          type: string
          maxLength: 100
        prefix:
          type: string
          readOnly: true
        can_write:
          type: boolean
          default: false
        created_at:
          type: string
          format: date-time
          readOnly: true
        revoked_at:
          type:
          - string
          - 'null'
          format: date-time
          readOnly: true
        secret:
          type: string
          readOnly: true
          description: Shown once.
      required:
      - created_at
      - id
      - name
      - prefix
      - revoked_at
      - secret
    NextStudyRequest:
      type: object
      properties:
        title:
          type: string
          minLength: 1
          maxLength: 200
        year:
          type: integer
          maximum: 2300
          minimum: 1800
          description: The study is of plant in service at the end of this year.
        from_draft:
          type: boolean
          description: Start from the draft even if a version of it was filed. The
            default is `false`.
      required:
      - title
      - year
    Notice:
      properties:
        code:
          description: For programs.
          type: string
        message:
          description: For people. It may be reworded.
          type: string
      required:
      - code
      - message
      type: object
    Notification:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        version:
          type: integer
        text:
          type: string
        page:
          type: string
          description: The path at which to see it.
          maxLength: 200
        created_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - created_at
      - id
      - page
      - text
      - version
    ObservedInterval:
      properties:
        age:
          description: Years, at the start of the interval.
          type: number
        percent_surviving:
          description: At the start of the interval.
          type:
          - number
          - 'null'
        exposures:
          description: Plant that reached this age in the bands. Dollars or units,
            as the `measure` parameter asks.
          type: number
        retirements:
          description: Dollars or units, as the `measure` parameter asks.
          type: number
        retirement_ratio:
          description: Retirements over exposures.
          type:
          - number
          - 'null'
      required:
      - age
      - percent_surviving
      - exposures
      - retirements
      - retirement_ratio
      type: object
    ObservedPoint:
      properties:
        age:
          description: Years, at the start of the interval.
          type: number
        percent_surviving:
          description: At the start of the interval.
          type:
          - number
          - 'null'
      required:
      - age
      - percent_surviving
      type: object
    ObservedTable:
      description: A life table. `end` closes the last of its intervals.
      properties:
        method:
          enum:
          - retirement_rate
          - original_group
          - composite_original_group
          - multiple_original_group
          - individual_unit
          type: string
        measure:
          enum:
          - dollars
          - units
          type: string
        experience:
          description: Its first and last year.
          items:
            description: A calendar year.
            type: integer
          type: array
        placement:
          description: Its first and last year.
          items:
            description: A calendar year.
            type: integer
          type: array
        rows:
          description: One for each age interval.
          items:
            $ref: '#/components/schemas/ObservedInterval'
          type: array
        end:
          $ref: '#/components/schemas/ObservedPoint'
      required:
      - method
      - measure
      - experience
      - placement
      - rows
      - end
      type: object
    OpenItem:
      description: Something left undone. `account` is a key, or None for the study
        as a whole.
      properties:
        account:
          anyOf:
          - type: integer
          - type: 'null'
          default: null
          title: Account
        code:
          title: Code
          type: string
        message:
          title: Message
          type: string
      required:
      - code
      - message
      title: OpenItem
      type: object
    Organization:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        name:
          type: string
          maxLength: 200
        created_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - created_at
      - id
      - name
    OrganizationRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          maxLength: 200
      required:
      - name
    Outdated:
      type: object
      properties:
        code:
          type: string
          description: '`inputs_changed`, `corrected`, or `may_be_corrected` if that
            is not known.'
        message:
          type: string
      required:
      - code
      - message
    PaginatedAccountList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type:
          - string
          - 'null'
          format: uri
        previous:
          type:
          - string
          - 'null'
          format: uri
        results:
          type: array
          items:
            $ref: '#/components/schemas/Account'
    PaginatedArchiveImportList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type:
          - string
          - 'null'
          format: uri
        previous:
          type:
          - string
          - 'null'
          format: uri
        results:
          type: array
          items:
            $ref: '#/components/schemas/ArchiveImport'
    PaginatedAuditEventList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type:
          - string
          - 'null'
          format: uri
        previous:
          type:
          - string
          - 'null'
          format: uri
        results:
          type: array
          items:
            $ref: '#/components/schemas/AuditEvent'
    PaginatedBatchList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type:
          - string
          - 'null'
          format: uri
        previous:
          type:
          - string
          - 'null'
          format: uri
        results:
          type: array
          items:
            $ref: '#/components/schemas/Batch'
    PaginatedBookReserveList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type:
          - string
          - 'null'
          format: uri
        previous:
          type:
          - string
          - 'null'
          format: uri
        results:
          type: array
          items:
            $ref: '#/components/schemas/BookReserve'
    PaginatedCaseList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type:
          - string
          - 'null'
          format: uri
        previous:
          type:
          - string
          - 'null'
          format: uri
        results:
          type: array
          items:
            $ref: '#/components/schemas/Case'
    PaginatedCombinationList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type:
          - string
          - 'null'
          format: uri
        previous:
          type:
          - string
          - 'null'
          format: uri
        results:
          type: array
          items:
            $ref: '#/components/schemas/Combination'
    PaginatedCorrectionList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type:
          - string
          - 'null'
          format: uri
        previous:
          type:
          - string
          - 'null'
          format: uri
        results:
          type: array
          items:
            $ref: '#/components/schemas/Correction'
    PaginatedExclusionList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type:
          - string
          - 'null'
          format: uri
        previous:
          type:
          - string
          - 'null'
          format: uri
        results:
          type: array
          items:
            $ref: '#/components/schemas/Exclusion'
    PaginatedExplanationList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type:
          - string
          - 'null'
          format: uri
        previous:
          type:
          - string
          - 'null'
          format: uri
        results:
          type: array
          items:
            $ref: '#/components/schemas/Explanation'
    PaginatedFindingList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type:
          - string
          - 'null'
          format: uri
        previous:
          type:
          - string
          - 'null'
          format: uri
        results:
          type: array
          items:
            $ref: '#/components/schemas/Finding'
    PaginatedInclusionList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type:
          - string
          - 'null'
          format: uri
        previous:
          type:
          - string
          - 'null'
          format: uri
        results:
          type: array
          items:
            $ref: '#/components/schemas/Inclusion'
    PaginatedInvitationList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type:
          - string
          - 'null'
          format: uri
        previous:
          type:
          - string
          - 'null'
          format: uri
        results:
          type: array
          items:
            $ref: '#/components/schemas/Invitation'
    PaginatedJobList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type:
          - string
          - 'null'
          format: uri
        previous:
          type:
          - string
          - 'null'
          format: uri
        results:
          type: array
          items:
            $ref: '#/components/schemas/Job'
    PaginatedListedImportList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type:
          - string
          - 'null'
          format: uri
        previous:
          type:
          - string
          - 'null'
          format: uri
        results:
          type: array
          items:
            $ref: '#/components/schemas/ListedImport'
    PaginatedMembershipList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type:
          - string
          - 'null'
          format: uri
        previous:
          type:
          - string
          - 'null'
          format: uri
        results:
          type: array
          items:
            $ref: '#/components/schemas/Membership'
    PaginatedNotificationList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type:
          - string
          - 'null'
          format: uri
        previous:
          type:
          - string
          - 'null'
          format: uri
        results:
          type: array
          items:
            $ref: '#/components/schemas/Notification'
    PaginatedOrganizationList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type:
          - string
          - 'null'
          format: uri
        previous:
          type:
          - string
          - 'null'
          format: uri
        results:
          type: array
          items:
            $ref: '#/components/schemas/Organization'
    PaginatedPresentParametersList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type:
          - string
          - 'null'
          format: uri
        previous:
          type:
          - string
          - 'null'
          format: uri
        results:
          type: array
          items:
            $ref: '#/components/schemas/PresentParameters'
    PaginatedQuestionList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type:
          - string
          - 'null'
          format: uri
        previous:
          type:
          - string
          - 'null'
          format: uri
        results:
          type: array
          items:
            $ref: '#/components/schemas/Question'
    PaginatedRunSummaryList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type:
          - string
          - 'null'
          format: uri
        previous:
          type:
          - string
          - 'null'
          format: uri
        results:
          type: array
          items:
            $ref: '#/components/schemas/RunSummary'
    PaginatedSavedMappingList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type:
          - string
          - 'null'
          format: uri
        previous:
          type:
          - string
          - 'null'
          format: uri
        results:
          type: array
          items:
            $ref: '#/components/schemas/SavedMapping'
    PaginatedScenarioList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type:
          - string
          - 'null'
          format: uri
        previous:
          type:
          - string
          - 'null'
          format: uri
        results:
          type: array
          items:
            $ref: '#/components/schemas/Scenario'
    PaginatedSelectionList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type:
          - string
          - 'null'
          format: uri
        previous:
          type:
          - string
          - 'null'
          format: uri
        results:
          type: array
          items:
            $ref: '#/components/schemas/Selection'
    PaginatedShareList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type:
          - string
          - 'null'
          format: uri
        previous:
          type:
          - string
          - 'null'
          format: uri
        results:
          type: array
          items:
            $ref: '#/components/schemas/Share'
    PaginatedStudyList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type:
          - string
          - 'null'
          format: uri
        previous:
          type:
          - string
          - 'null'
          format: uri
        results:
          type: array
          items:
            $ref: '#/components/schemas/Study'
    PaginatedTokenList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type:
          - string
          - 'null'
          format: uri
        previous:
          type:
          - string
          - 'null'
          format: uri
        results:
          type: array
          items:
            $ref: '#/components/schemas/Token'
    PaginatedTransactionList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type:
          - string
          - 'null'
          format: uri
        previous:
          type:
          - string
          - 'null'
          format: uri
        results:
          type: array
          items:
            $ref: '#/components/schemas/Transaction'
    PaginatedUploadedCurveList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type:
          - string
          - 'null'
          format: uri
        previous:
          type:
          - string
          - 'null'
          format: uri
        results:
          type: array
          items:
            $ref: '#/components/schemas/UploadedCurve'
    PaginatedUtilityList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type:
          - string
          - 'null'
          format: uri
        previous:
          type:
          - string
          - 'null'
          format: uri
        results:
          type: array
          items:
            $ref: '#/components/schemas/Utility'
    PaginatedVersionList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type:
          - string
          - 'null'
          format: uri
        previous:
          type:
          - string
          - 'null'
          format: uri
        results:
          type: array
          items:
            $ref: '#/components/schemas/Version'
    PaginatedVintageList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type:
          - string
          - 'null'
          format: uri
        previous:
          type:
          - string
          - 'null'
          format: uri
        results:
          type: array
          items:
            $ref: '#/components/schemas/Vintage'
    PaginatedYearList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type:
          - string
          - 'null'
          format: uri
        previous:
          type:
          - string
          - 'null'
          format: uri
        results:
          type: array
          items:
            $ref: '#/components/schemas/Year'
    PatchedAccountRequest:
      type: object
      properties:
        utility:
          type: integer
        number:
          type: string
          minLength: 1
          maxLength: 40
        title:
          type: string
          maxLength: 200
        function:
          enum:
          - intangible
          - steam
          - nuclear
          - hydro
          - other_production
          - gas_production
          - storage
          - transmission
          - distribution
          - regional
          - general
          - unclassified
          type: string
          description: |-
            * `intangible` - Intangible plant
            * `steam` - Steam production
            * `nuclear` - Nuclear production
            * `hydro` - Hydraulic production
            * `other_production` - Other production
            * `gas_production` - Gas production and gathering
            * `storage` - Storage
            * `transmission` - Transmission
            * `distribution` - Distribution
            * `regional` - Regional transmission and market operation
            * `general` - General plant
            * `unclassified` - Unclassified
        site:
          type: string
          title: Plant site
          maxLength: 100
        unit:
          type: string
          maxLength: 100
    PatchedMembershipRequest:
      type: object
      properties:
        role:
          enum:
          - admin
          - analyst
          - viewer
          type: string
          description: |-
            * `admin` - Admin
            * `analyst` - Analyst
            * `viewer` - Viewer
    PatchedOrganizationRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          maxLength: 200
    PatchedSavedMappingRequest:
      type: object
      properties:
        utility:
          type: integer
        name:
          type: string
          minLength: 1
          maxLength: 255
        headers:
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 500
          maxItems: 500
        options:
          $ref: '#/components/schemas/ReadOptionsRequest'
    PatchedSelectionRequest:
      type: object
      properties:
        study:
          type: integer
        account:
          type: integer
        parameters:
          allOf:
          - $ref: '#/components/schemas/DepreciationParametersRequest'
          description: Merged into those stored; null clears one. Defaults are not
            listed.
        is_proposal:
          type: boolean
          description: Put forward by the program, and not yet accepted by an analyst.
        from_run:
          type: integer
          writeOnly: true
          description: Selects this run's best curve, or `spr-trend`'s lives by vintage,
            and keeps the run as `life_run`. `parameters` overrides it.
        life_reason:
          type: string
        life_run:
          type:
          - integer
          - 'null'
        salvage_reason:
          type: string
        salvage_run:
          type:
          - integer
          - 'null'
        notes:
          type: string
          description: 'Private: never filed or shared.'
        book_reserve:
          type:
          - number
          - 'null'
          format: double
          description: Dollars. Takes the place of an imported reserve.
        present:
          oneOf:
          - $ref: '#/components/schemas/DepreciationParametersRequest'
          - type: 'null'
          description: Merged likewise. Takes the place of imported present parameters
            and rate.
        present_rate_percent:
          type:
          - number
          - 'null'
          format: double
          maximum: 100
          minimum: -100
          title: Present rate
          description: The rate now booked. Without one, it follows from the present
            parameters.
        planned_additions:
          type: object
          additionalProperties:
            type: number
            format: double
          description: Dollars by year.
        revision:
          type: integer
          minimum: 0
          description: 'A PATCH must give the revision last read. If it is no longer
            current: 409.'
    PatchedStudyRequest:
      type: object
      properties:
        utility:
          type: integer
        title:
          type: string
          minLength: 1
          maxLength: 200
        year:
          type: integer
          maximum: 2300
          minimum: 1800
          description: The study is of plant in service at the end of this year.
        conventions:
          allOf:
          - $ref: '#/components/schemas/ConventionsRequest'
          description: Merged into those stored. Accounts may override.
        revision:
          type: integer
          minimum: 0
          description: 'If a PATCH gives one that is not current: 409.'
    PatchedUploadedCurveRequest:
      type: object
      properties:
        organization:
          type: integer
        name:
          type: string
          minLength: 1
          maxLength: 40
        source:
          type: string
          minLength: 1
          description: Where the figures come from. Exhibits cite this.
          maxLength: 300
        replaces_iowa:
          type: boolean
          description: It is named as an Iowa curve, and is used in that curve's place.
        ages:
          type: array
          items:
            type: number
            format: double
          description: Rising from 0, in years or in percent of average life.
          maxItems: 5000
        percent_surviving:
          type: array
          items:
            type: number
            format: double
          description: From 100 down to 0.
          maxItems: 5000
    PatchedUserRequest:
      type: object
      properties:
        name:
          type: string
          maxLength: 150
    PatchedUtilityRequest:
      type: object
      properties:
        organization:
          type: integer
        name:
          type: string
          minLength: 1
          maxLength: 200
    PlainAccount:
      properties:
        id:
          exclusiveMaximum: 4611686018427387904
          exclusiveMinimum: 0
          title: Id
          type: integer
        number:
          title: Number
          type: string
        title:
          default: ''
          title: Title
          type: string
        function:
          default: unclassified
          title: Function
          type: string
        site:
          default: ''
          title: Site
          type: string
        unit:
          default: ''
          title: Unit
          type: string
        is_simulated:
          default: false
          title: Is Simulated
          type: boolean
      required:
      - id
      - number
      title: PlainAccount
      type: object
    PlainBatch:
      properties:
        id:
          exclusiveMaximum: 4611686018427387904
          exclusiveMinimum: 0
          title: Id
          type: integer
        name:
          title: Name
          type: string
      required:
      - id
      - name
      title: PlainBatch
      type: object
    PlainCombination:
      properties:
        accounts:
          items:
            exclusiveMaximum: 4611686018427387904
            exclusiveMinimum: 0
            type: integer
          title: Accounts
          type: array
        reason:
          title: Reason
          type: string
      required:
      - accounts
      - reason
      title: PlainCombination
      type: object
    PlainCorrection:
      description: Without an `entry` it adds one, and without a `replacement` it
        removes one.
      properties:
        account:
          exclusiveMaximum: 4611686018427387904
          exclusiveMinimum: 0
          title: Account
          type: integer
        entry:
          anyOf:
          - exclusiveMaximum: 4611686018427387904
            exclusiveMinimum: 0
            type: integer
          - type: 'null'
          default: null
          title: Entry
        replacement:
          anyOf:
          - $ref: '#/components/schemas/PlainEntry'
          - type: 'null'
          default: null
        reason:
          title: Reason
          type: string
      required:
      - account
      - reason
      title: PlainCorrection
      type: object
    PlainEntry:
      properties:
        vintage:
          maximum: 2200
          minimum: 0
          title: Vintage
          type: integer
        year:
          maximum: 2200
          minimum: 1800
          title: Year
          type: integer
        type:
          $ref: '#/components/schemas/EntryType'
        cents:
          maximum: 1000000000000000
          minimum: -1000000000000000
          title: Cents
          type: integer
        quantity:
          anyOf:
          - type: number
          - type: 'null'
          default: null
          title: Quantity
        retirement_class:
          anyOf:
          - $ref: '#/components/schemas/RetirementClass'
          - const: ''
            type: string
          - type: 'null'
          default: null
          title: Retirement Class
      required:
      - vintage
      - year
      - type
      - cents
      title: PlainEntry
      type: object
    PlainExclusion:
      description: Of the `entries` named, or of the years or vintages from `first`
        to `last`.
      properties:
        account:
          exclusiveMaximum: 4611686018427387904
          exclusiveMinimum: 0
          title: Account
          type: integer
        scope:
          enum:
          - transactions
          - years
          - vintages
          title: Scope
          type: string
        first:
          anyOf:
          - maximum: 2200
            minimum: 1800
            type: integer
          - type: 'null'
          default: null
          title: First
        last:
          anyOf:
          - maximum: 2200
            minimum: 1800
            type: integer
          - type: 'null'
          default: null
          title: Last
        entries:
          default: []
          items:
            exclusiveMaximum: 4611686018427387904
            exclusiveMinimum: 0
            type: integer
          title: Entries
          type: array
        from_life:
          default: false
          title: From Life
          type: boolean
        from_salvage:
          default: false
          title: From Salvage
          type: boolean
        reason:
          title: Reason
          type: string
      required:
      - account
      - scope
      - reason
      title: PlainExclusion
      type: object
    PlainExplanation:
      properties:
        account:
          anyOf:
          - exclusiveMaximum: 4611686018427387904
            exclusiveMinimum: 0
            type: integer
          - type: 'null'
          title: Account
        key:
          title: Key
          type: string
        message:
          title: Message
          type: string
        reason:
          title: Reason
          type: string
      required:
      - account
      - key
      - message
      - reason
      title: PlainExplanation
      type: object
    PlainInclusion:
      description: Brings a class of an account's retirements into analysis.
      properties:
        account:
          exclusiveMaximum: 4611686018427387904
          exclusiveMinimum: 0
          title: Account
          type: integer
        retirement_class:
          enum:
          - outlier
          - final
          - reimbursed
          - sale
          title: Retirement Class
          type: string
        in_life:
          default: false
          title: In Life
          type: boolean
        in_salvage:
          default: false
          title: In Salvage
          type: boolean
        reason:
          title: Reason
          type: string
      required:
      - account
      - retirement_class
      - reason
      title: PlainInclusion
      type: object
    PresentParameters:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        account:
          type: integer
        batch:
          type: integer
        row:
          type:
          - integer
          - 'null'
          minimum: 0
          format: int64
          description: In the source file.
        curve:
          type: string
          maxLength: 200
        net_salvage_percent:
          type:
          - number
          - 'null'
          format: double
        rate_percent:
          type:
          - number
          - 'null'
          format: double
        final_retirement:
          type:
          - string
          - 'null'
          format: date
      required:
      - account
      - batch
      - id
    Preview:
      type: object
      properties:
        job:
          oneOf:
          - $ref: '#/components/schemas/Job'
          - type: 'null'
          description: The latest; null before the first.
        files:
          type: array
          items:
            $ref: '#/components/schemas/PreviewFile'
          description: Of the latest that succeeded.
      required:
      - files
      - job
    PreviewFile:
      type: object
      properties:
        name:
          type: string
          maxLength: 40
        built_at:
          type: string
          format: date-time
          description: When the draft was read.
      required:
      - built_at
      - name
    Process:
      type: object
      properties:
        host:
          type: string
          maxLength: 255
        process_id:
          type: integer
          minimum: 0
          format: int64
        role:
          type: string
          maxLength: 100
        seen_at:
          type: string
          format: date-time
      required:
      - host
      - process_id
      - role
      - seen_at
    Question:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        version:
          type: integer
        asked_by:
          type: string
          format: email
          readOnly: true
        subject:
          type: string
          maxLength: 200
        account_key:
          type:
          - integer
          - 'null'
          minimum: 0
          format: int64
          description: The account's key in the version.
        exhibit:
          type: string
          description: A table, chart or page.
          maxLength: 200
        page:
          type: string
          description: The path at which to see it.
          maxLength: 500
        number:
          type: integer
          readOnly: true
          description: Each person's questions count from 1.
        account_name:
          type: string
          readOnly: true
        status:
          enum:
          - open
          - answered
          type: string
          description: |-
            * `open` - Open
            * `answered` - Answered
          readOnly: true
        messages:
          type: array
          items:
            $ref: '#/components/schemas/Message'
          readOnly: true
      required:
      - account_name
      - asked_by
      - id
      - messages
      - number
      - status
      - subject
      - version
    QuestionRequest:
      type: object
      properties:
        version:
          type: integer
        subject:
          type: string
          minLength: 1
          maxLength: 200
        text:
          type: string
          writeOnly: true
          minLength: 1
          maxLength: 20000
        account_key:
          type:
          - integer
          - 'null'
          minimum: 0
          format: int64
          description: The account's key in the version.
        exhibit:
          type: string
          description: A table, chart or page.
          maxLength: 200
        page:
          type: string
          description: The path at which to see it.
          maxLength: 500
      required:
      - subject
      - text
      - version
    QueueLength:
      type: object
      properties:
        queue:
          enum:
          - quick
          - bulk
          - long
          type: string
          description: |-
            * `quick` - quick
            * `bulk` - bulk
            * `long` - long
        status:
          enum:
          - queued
          - running
          type: string
          description: |-
            * `queued` - queued
            * `running` - running
        jobs:
          type: integer
        since:
          type: string
          format: date-time
          description: When the oldest was created.
      required:
      - jobs
      - queue
      - since
      - status
    Range:
      type: object
      properties:
        job:
          oneOf:
          - $ref: '#/components/schemas/Job'
          - type: 'null'
          description: The latest; null before the first.
        parameters:
          oneOf:
          - $ref: '#/components/schemas/RangeParameters'
          - type: 'null'
        out_of_date:
          type: boolean
        out_of_date_reason:
          oneOf:
          - $ref: '#/components/schemas/Outdated'
          - type: 'null'
        rules:
          type:
          - array
          - 'null'
          items:
            type: string
          readOnly: true
          description: The codes of the corrections that the result was computed under.
        result:
          type:
          - object
          - 'null'
          additionalProperties: {}
          description: '`accounts`, and `totals` with `annual_accrual` and `theoretical_reserve`
            as `low`, `estimate` and `high`. `totals` is null while any account is
            incomplete.'
      required:
      - job
      - out_of_date
      - out_of_date_reason
      - parameters
      - result
      - rules
    RangeOfDollars:
      description: A range in dollars. `estimate` is the median, and equal weight
        lies beyond either end.
      properties:
        low:
          description: Dollars.
          type: number
        estimate:
          description: Dollars.
          type: number
        high:
          description: Dollars.
          type: number
      required:
      - low
      - estimate
      - high
      type: object
    RangeOfYears:
      description: A range in years. Equal shares of the weight lie below `low` and
        above `high`.
      properties:
        low:
          description: Years.
          type: number
        estimate:
          description: Years.
          type: number
        high:
          description: Years.
          type: number
      required:
      - low
      - estimate
      - high
      type: object
    RangeParameters:
      additionalProperties: false
      properties:
        level:
          default: 0.9
          description: 'How often a range should hold the truth: 0.9 for 90%.'
          maximum: 0.99
          minimum: 0.5
          title: Level
          type: number
        selected_bands:
          default: true
          description: Those of the run that the life rests on. Otherwise, the whole
            record.
          title: Use each selection's bands
          type: boolean
        seed:
          default: 0
          description: The same seed gives the same result.
          exclusiveMaximum: 4294967296
          minimum: 0
          title: Seed
          type: integer
      title: RangeParameters
      type: object
    RangeParametersRequest:
      additionalProperties: false
      properties:
        level:
          description: 'How often a range should hold the truth: 0.9 for 90%. The
            default is `0.9`.'
          maximum: 0.99
          minimum: 0.5
          title: Level
          type: number
        selected_bands:
          description: Those of the run that the life rests on. Otherwise, the whole
            record. The default is `true`.
          title: Use each selection's bands
          type: boolean
        seed:
          description: The same seed gives the same result. The default is `0`.
          exclusiveMaximum: 4294967296
          minimum: 0
          title: Seed
          type: integer
      title: RangeParametersRequest
      type: object
    RangeRequestRequest:
      type: object
      properties:
        parameters:
          $ref: '#/components/schemas/RangeParametersRequest'
    ReadOptions:
      additionalProperties: false
      description: How to read a file. Whatever is left unset is worked out from the
        file, or asked.
      properties:
        sheet:
          anyOf:
          - maxLength: 500
            pattern: ^[^\x00]*$
            type: string
          - type: 'null'
          default: null
          description: The sheet of a workbook.
          title: Sheet
        encoding:
          anyOf:
          - enum:
            - utf-8
            - utf-16-le
            - utf-16-be
            - utf-32-le
            - utf-32-be
            - cp1250
            - cp1251
            - cp1252
            - cp1253
            - cp1254
            - cp1255
            - cp1256
            - cp1257
            - cp1258
            - cp874
            - cp932
            - cp936
            - cp949
            - cp950
            - cp437
            - cp850
            - mac-roman
            type: string
          - type: 'null'
          default: null
          title: Encoding
        separator:
          anyOf:
          - enum:
            - ','
            - ;
            - "\t"
            - '|'
            - '~'
            - ^
            - ':'
            - ' '
            - fixed
            type: string
          - type: 'null'
          default: null
          title: Separator
        column_starts:
          anyOf:
          - items:
              maximum: 5000
              minimum: 1
              type: integer
            maxItems: 500
            type: array
          - type: 'null'
          default: null
          description: Where fixed-width columns start, from 1.
          title: Column Starts
        header_row:
          anyOf:
          - maximum: 60
            minimum: 0
            type: integer
          - type: 'null'
          default: null
          description: 0 if the file has no header.
          title: Header Row
        layout:
          anyOf:
          - $ref: '#/components/schemas/Layout'
          - type: 'null'
          default: null
        columns:
          default: {}
          description: What each column holds, by its header.
          maxProperties: 500
          patternProperties:
            ^[^\x00]*$:
              $ref: '#/components/schemas/Role'
          propertyNames:
            maxLength: 500
          title: Columns
          type: object
        codes:
          default: {}
          description: What each transaction code stands for.
          maxProperties: 200
          patternProperties:
            ^[^\x00]*$:
              $ref: '#/components/schemas/Meaning'
          propertyNames:
            maxLength: 500
          title: Codes
          type: object
        signs:
          additionalProperties:
            enum:
            - positive
            - negative
            - either
            - balances
            - accounts
            type: string
          default: {}
          description: The sign of an ordinary amount. With `either`, none is a reversal;
            with `balances`, each retirement takes the sign that makes its balance
            roll forward; with `accounts`, each account has the sign of its own net
            amount.
          propertyNames:
            enum:
            - retirement
            - sale
            - transfer_out
            - gross_salvage
            - cost_of_removal
            - reserve
          title: Signs
          type: object
        classes:
          default: {}
          description: The class that each text in a column of classes or descriptions
            stands for.
          maxProperties: 200
          patternProperties:
            ^[^\x00]*$:
              $ref: '#/components/schemas/RetirementClass'
          propertyNames:
            maxLength: 500
          title: Classes
          type: object
        special_columns:
          anyOf:
          - enum:
            - apart
            - included
            type: string
          - type: 'null'
          default: null
          description: Whether a column of retirements, salvage or removal cost includes
            the outlier, final and reimbursed ones that have columns of their own.
          title: Special Columns
        decimal_mark:
          anyOf:
          - enum:
            - .
            - ','
            type: string
          - type: 'null'
          default: null
          title: Decimal Mark
        scale:
          anyOf:
          - enum:
            - 1
            - 1000
            - 1000000
            type: integer
          - type: 'null'
          default: null
          description: Dollars per unit written.
          title: Scale
        percents:
          anyOf:
          - enum:
            - percent
            - fraction
            type: string
          - type: 'null'
          default: null
          description: Whether 2.5% is written 2.5 or 0.025, where it has no percent
            sign.
          title: Percents
        two_digit_years_end:
          anyOf:
          - maximum: 2200
            minimum: 1800
            type: integer
          - type: 'null'
          default: null
          description: The latest year that a two-digit year can stand for.
          title: Two Digit Years End
        fiscal_years:
          anyOf:
          - enum:
            - first
            - last
            type: string
          - type: 'null'
          default: null
          description: Which year 2019/20 stands for.
          title: Fiscal Years
        date_order:
          anyOf:
          - enum:
            - month_first
            - day_first
            type: string
          - type: 'null'
          default: null
          description: For probable retirement dates, and for several balances in
            one year.
          title: Date Order
        adjustment_years:
          anyOf:
          - enum:
            - restate
            - as_booked
            type: string
          - type: 'null'
          default: null
          description: Whether a correction moves to the year that it corrects.
          title: Adjustment Years
        first_age:
          anyOf:
          - enum:
            - installed
            - same_year
            - next_year
            type: string
          - type: 'null'
          default: null
          description: 'What the first column of a matrix by age holds: the amount
            installed, the year of installation, or the year after.'
          title: First Age
        similar_accounts:
          anyOf:
          - enum:
            - same
            - separate
            type: string
          - type: 'null'
          default: null
          description: Whether the file's 364.1 is the ledger's 364.10.
          title: Similar Accounts
        fill_down:
          default: false
          description: A blank account or year repeats the one above.
          title: Fill Down
          type: boolean
        bridge_gaps:
          default: true
          description: Enter an adjustment where a year opens with another balance
            than the last one closed with.
          title: Bridge Gaps
          type: boolean
        work_back:
          default: false
          description: Open each vintage that is older than the transactions with
            its last survivors, less the activity since.
          title: Work Back
          type: boolean
        utility:
          anyOf:
          - maxLength: 500
            pattern: ^[^\x00]*$
            type: string
          - type: 'null'
          default: null
          description: Read only this utility of several.
          title: Utility
        account:
          anyOf:
          - maxLength: 40
            pattern: ^[^\x00]*$
            type: string
          - type: 'null'
          default: null
          description: For a file that names no account.
          title: Account
        year:
          anyOf:
          - maximum: 2200
            minimum: 1800
            type: integer
          - type: 'null'
          default: null
          description: For a file that has no column of years.
          title: Year
        first_year:
          anyOf:
          - maximum: 2200
            minimum: 1800
            type: integer
          - type: 'null'
          default: null
          description: Leave out earlier years.
          title: First Year
        last_year:
          anyOf:
          - maximum: 2200
            minimum: 1800
            type: integer
          - type: 'null'
          default: null
          description: Leave out later years.
          title: Last Year
      title: ReadOptions
      type: object
    ReadOptionsRequest:
      additionalProperties: false
      description: How to read a file. Whatever is left unset is worked out from the
        file, or asked.
      properties:
        sheet:
          anyOf:
          - maxLength: 500
            pattern: ^[^\x00]*$
            type: string
          - type: 'null'
          description: The sheet of a workbook.
          title: Sheet
        encoding:
          anyOf:
          - enum:
            - utf-8
            - utf-16-le
            - utf-16-be
            - utf-32-le
            - utf-32-be
            - cp1250
            - cp1251
            - cp1252
            - cp1253
            - cp1254
            - cp1255
            - cp1256
            - cp1257
            - cp1258
            - cp874
            - cp932
            - cp936
            - cp949
            - cp950
            - cp437
            - cp850
            - mac-roman
            type: string
          - type: 'null'
          title: Encoding
        separator:
          anyOf:
          - enum:
            - ','
            - ;
            - "\t"
            - '|'
            - '~'
            - ^
            - ':'
            - ' '
            - fixed
            type: string
          - type: 'null'
          title: Separator
        column_starts:
          anyOf:
          - items:
              maximum: 5000
              minimum: 1
              type: integer
            maxItems: 500
            type: array
          - type: 'null'
          description: Where fixed-width columns start, from 1.
          title: Column Starts
        header_row:
          anyOf:
          - maximum: 60
            minimum: 0
            type: integer
          - type: 'null'
          description: 0 if the file has no header.
          title: Header Row
        layout:
          anyOf:
          - $ref: '#/components/schemas/Layout'
          - type: 'null'
        columns:
          description: What each column holds, by its header.
          maxProperties: 500
          patternProperties:
            ^[^\x00]*$:
              $ref: '#/components/schemas/Role'
          propertyNames:
            maxLength: 500
          title: Columns
          type: object
        codes:
          description: What each transaction code stands for.
          maxProperties: 200
          patternProperties:
            ^[^\x00]*$:
              $ref: '#/components/schemas/Meaning'
          propertyNames:
            maxLength: 500
          title: Codes
          type: object
        signs:
          additionalProperties:
            enum:
            - positive
            - negative
            - either
            - balances
            - accounts
            type: string
          description: The sign of an ordinary amount. With `either`, none is a reversal;
            with `balances`, each retirement takes the sign that makes its balance
            roll forward; with `accounts`, each account has the sign of its own net
            amount.
          propertyNames:
            enum:
            - retirement
            - sale
            - transfer_out
            - gross_salvage
            - cost_of_removal
            - reserve
          title: Signs
          type: object
        classes:
          description: The class that each text in a column of classes or descriptions
            stands for.
          maxProperties: 200
          patternProperties:
            ^[^\x00]*$:
              $ref: '#/components/schemas/RetirementClass'
          propertyNames:
            maxLength: 500
          title: Classes
          type: object
        special_columns:
          anyOf:
          - enum:
            - apart
            - included
            type: string
          - type: 'null'
          description: Whether a column of retirements, salvage or removal cost includes
            the outlier, final and reimbursed ones that have columns of their own.
          title: Special Columns
        decimal_mark:
          anyOf:
          - enum:
            - .
            - ','
            type: string
          - type: 'null'
          title: Decimal Mark
        scale:
          anyOf:
          - enum:
            - 1
            - 1000
            - 1000000
            type: integer
          - type: 'null'
          description: Dollars per unit written.
          title: Scale
        percents:
          anyOf:
          - enum:
            - percent
            - fraction
            type: string
          - type: 'null'
          description: Whether 2.5% is written 2.5 or 0.025, where it has no percent
            sign.
          title: Percents
        two_digit_years_end:
          anyOf:
          - maximum: 2200
            minimum: 1800
            type: integer
          - type: 'null'
          description: The latest year that a two-digit year can stand for.
          title: Two Digit Years End
        fiscal_years:
          anyOf:
          - enum:
            - first
            - last
            type: string
          - type: 'null'
          description: Which year 2019/20 stands for.
          title: Fiscal Years
        date_order:
          anyOf:
          - enum:
            - month_first
            - day_first
            type: string
          - type: 'null'
          description: For probable retirement dates, and for several balances in
            one year.
          title: Date Order
        adjustment_years:
          anyOf:
          - enum:
            - restate
            - as_booked
            type: string
          - type: 'null'
          description: Whether a correction moves to the year that it corrects.
          title: Adjustment Years
        first_age:
          anyOf:
          - enum:
            - installed
            - same_year
            - next_year
            type: string
          - type: 'null'
          description: 'What the first column of a matrix by age holds: the amount
            installed, the year of installation, or the year after.'
          title: First Age
        similar_accounts:
          anyOf:
          - enum:
            - same
            - separate
            type: string
          - type: 'null'
          description: Whether the file's 364.1 is the ledger's 364.10.
          title: Similar Accounts
        fill_down:
          description: A blank account or year repeats the one above. The default
            is `false`.
          title: Fill Down
          type: boolean
        bridge_gaps:
          description: Enter an adjustment where a year opens with another balance
            than the last one closed with. The default is `true`.
          title: Bridge Gaps
          type: boolean
        work_back:
          description: Open each vintage that is older than the transactions with
            its last survivors, less the activity since. The default is `false`.
          title: Work Back
          type: boolean
        utility:
          anyOf:
          - maxLength: 500
            pattern: ^[^\x00]*$
            type: string
          - type: 'null'
          description: Read only this utility of several.
          title: Utility
        account:
          anyOf:
          - maxLength: 40
            pattern: ^[^\x00]*$
            type: string
          - type: 'null'
          description: For a file that names no account.
          title: Account
        year:
          anyOf:
          - maximum: 2200
            minimum: 1800
            type: integer
          - type: 'null'
          description: For a file that has no column of years.
          title: Year
        first_year:
          anyOf:
          - maximum: 2200
            minimum: 1800
            type: integer
          - type: 'null'
          description: Leave out earlier years.
          title: First Year
        last_year:
          anyOf:
          - maximum: 2200
            minimum: 1800
            type: integer
          - type: 'null'
          description: Leave out later years.
          title: Last Year
      title: ReadOptionsRequest
      type: object
    ReadRequest:
      type: object
      properties:
        page:
          type: string
          minLength: 1
          description: Leave it out for all.
          maxLength: 200
    ReplyRequest:
      type: object
      properties:
        text:
          type: string
          maxLength: 20000
        status:
          enum:
          - open
          - answered
          type: string
          description: |-
            By default the asker's text reopens a question and anyone else's answers it.

            * `open` - Open
            * `answered` - Answered
    RerunHendersonParametersRequest:
      additionalProperties: false
      properties:
        repeats:
          description: 'Each is his whole experiment: one sample from every population.
            The default is `20`.'
          maximum: 200
          minimum: 1
          title: Repeats
          type: integer
        seed:
          description: The same seed gives the same result. The default is `0`.
          exclusiveMaximum: 4294967296
          minimum: 0
          title: Seed
          type: integer
      title: RerunHendersonParametersRequest
      type: object
    RerunHendersonResult:
      properties:
        warnings:
          description: Doubts about the result.
          items:
            $ref: '#/components/schemas/Notice'
          type: array
        findings:
          items:
            $ref: '#/components/schemas/LabFinding'
          type: array
        weightings:
          items:
            $ref: '#/components/schemas/HendersonWeighting'
          type: array
        methods:
          items:
            $ref: '#/components/schemas/HendersonMethodMeans'
          type: array
        families:
          items:
            $ref: '#/components/schemas/HendersonFamilyMeans'
          type: array
      required:
      - warnings
      - findings
      - weightings
      - methods
      - families
      type: object
      description: The result of `rerun-henderson`.
    RerunJensenResult:
      properties:
        warnings:
          description: Doubts about the result.
          items:
            $ref: '#/components/schemas/Notice'
          type: array
        findings:
          items:
            $ref: '#/components/schemas/LabFinding'
          type: array
        accounts:
          items:
            $ref: '#/components/schemas/JensenStudiedAccount'
          type: array
      required:
      - warnings
      - findings
      - accounts
      type: object
      description: The result of `rerun-jensen`.
    RerunLampParametersRequest:
      additionalProperties: false
      properties:
        repeats:
          description: 'Each is his own run: 100 vintages of each kind, and 2,000
            normal samples. The default is `50`.'
          maximum: 500
          minimum: 1
          title: Repeats
          type: integer
        seed:
          description: The same seed gives the same result. The default is `0`.
          exclusiveMaximum: 4294967296
          minimum: 0
          title: Seed
          type: integer
      title: RerunLampParametersRequest
      type: object
    RerunLampResult:
      properties:
        warnings:
          description: Doubts about the result.
          items:
            $ref: '#/components/schemas/Notice'
          type: array
        findings:
          items:
            $ref: '#/components/schemas/LabFinding'
          type: array
        distributions:
          items:
            $ref: '#/components/schemas/LampDistribution'
          type: array
        critical_values:
          items:
            $ref: '#/components/schemas/LampCriticalValue'
          type: array
      required:
      - warnings
      - findings
      - distributions
      - critical_values
      type: object
      description: The result of `rerun-lamp`.
    RerunWhiteParametersRequest:
      additionalProperties: false
      properties:
        repeats:
          description: 'Each is his whole experiment: 2,400 vintages, each fitted
            nine ways. The default is `10`.'
          maximum: 200
          minimum: 1
          title: Repeats
          type: integer
        seed:
          description: The same seed gives the same result. The default is `0`.
          exclusiveMaximum: 4294967296
          minimum: 0
          title: Seed
          type: integer
      title: RerunWhiteParametersRequest
      type: object
    RerunWhiteResult:
      properties:
        warnings:
          description: Doubts about the result.
          items:
            $ref: '#/components/schemas/Notice'
          type: array
        findings:
          items:
            $ref: '#/components/schemas/LabFinding'
          type: array
        cells:
          items:
            $ref: '#/components/schemas/WhiteTableCell'
          type: array
      required:
      - warnings
      - findings
      - cells
      type: object
      description: The result of `rerun-white`.
    ReserveForecastParametersRequest:
      additionalProperties: false
      properties:
        treatment:
          description: An amortized account takes an SQ curve, such as 15-SQ. The
            default is `"depreciated"`.
          enum:
          - depreciated
          - amortized
          - fixed_rate
          - non_depreciable
          title: Treatment
          type: string
        curve:
          anyOf:
          - maxLength: 250
            type: string
          - type: 'null'
          description: Such as 55-R2.5. With a retirement date it is the interim curve;
            SQ alone means no interim retirements.
          title: Life and survivor curve
        net_salvage_percent:
          anyOf:
          - maximum: 100
            minimum: -1000
            type: number
          - type: 'null'
          description: Negative when removal costs more than salvage brings. With
            a retirement date, that of interim retirements.
          title: Net salvage (%)
        procedure:
          anyOf:
          - enum:
            - alg
            - vg
            - elg
            - elg_annual
            type: string
          - type: 'null'
          description: How plant is grouped by life.
          title: Procedure
        technique:
          anyOf:
          - enum:
            - remaining_life
            - whole_life
            type: string
          - type: 'null'
          description: Remaining life corrects for the book reserve; whole life ignores
            it.
          title: Technique
        final_retirement:
          anyOf:
          - format: date
            type: string
          - type: 'null'
          description: 'For life-span property: all that is left retires on this day.'
          title: Probable retirement date
        terminal_net_salvage_percent:
          anyOf:
          - maximum: 100
            minimum: -1000
            type: number
          - type: 'null'
          description: For the plant left on the retirement date, apart from any dismantlement
            cost. By default, the same as net salvage.
          title: Terminal net salvage (%)
        dismantlement_cost:
          anyOf:
          - maximum: 10000000000000.0
            minimum: 0
            type: number
          - type: 'null'
          description: Spent on the retirement date, on top of terminal net salvage.
          title: Dismantlement cost ($)
        dismantlement_year:
          anyOf:
          - maximum: 2300
            minimum: 1800
            type: integer
          - type: 'null'
          description: The year whose dollars the cost is in. By default, the study
            year.
          title: Year of the dismantlement estimate
        escalation_percent:
          anyOf:
          - maximum: 20
            minimum: 0
            type: number
          - type: 'null'
          description: Carries the dismantlement cost forward to the retirement date.
          title: Escalation (% a year)
        transfers:
          description: For an unaged account's transfers and adjustments. The default
            is `"pro_rata"`.
          enum:
          - pro_rata
          - as_additions
          title: Age of unaged transfers
          type: string
        opening_age:
          anyOf:
          - exclusiveMaximum: 100
            minimum: 0
            type: number
          - type: 'null'
          description: Takes an unaged opening balance as one vintage, this many years
            old.
          title: Age of the opening balance
        opening_growth_percent:
          anyOf:
          - maximum: 30.0
            minimum: -10.0
            type: number
          - type: 'null'
          description: Or spreads it over earlier additions that grew by this much
            a year. By default, as the balance grew in the record's first ten years.
          title: Growth before the record (%)
        gross_salvage_percent:
          anyOf:
          - maximum: 200
            minimum: 0
            type: number
          - type: 'null'
          description: 'Splits the rate: cost of removal is gross less net salvage.'
          title: Gross salvage (%)
        fixed_rate_percent:
          anyOf:
          - maximum: 100
            minimum: -100
            type: number
          - type: 'null'
          description: For a rate fixed by order.
          title: Fixed rate (%)
        vintage_lives:
          additionalProperties:
            maximum: 1000.0
            minimum: 0.1
            type: number
          description: For the vintage group procedure; vintages in between are interpolated.
            Leave empty to use realized lives.
          title: Lives by vintage
          type: object
        simulated_vintages:
          description: Computed mortality ages each year's actual retirements by the
            curve's shape. The default is `"curve"`.
          enum:
          - curve
          - computed_mortality
          title: Vintages of an unaged account
          type: string
        reserve_treatment:
          anyOf:
          - enum:
            - remaining_life
            - amortize
            - redistribute
            type: string
          - type: 'null'
          description: What is done about the difference between book and theoretical
            reserve.
          title: Reserve imbalance
        imbalance_years:
          anyOf:
          - maximum: 100
            minimum: 1
            type: integer
          - type: 'null'
          description: Used only when the imbalance is amortized.
          title: Years to amortize the imbalance
        minimum_remaining_life:
          anyOf:
          - maximum: 100
            minimum: 0
            type: number
          - type: 'null'
          description: A floor in years under every vintage. It changes no accrual
            under whole life or an amortized imbalance.
          title: Minimum remaining life
        rounding:
          anyOf:
          - enum:
            - exact
            - filing
            type: string
          - type: 'null'
          description: Filing rounds remaining lives to 0.01 and amounts to dollars,
            by vintage.
          title: Rounding
        book_reserve:
          anyOf:
          - maximum: 10000000000000.0
            minimum: -10000000000000.0
            type: number
          - type: 'null'
          description: Accumulated depreciation. By default, the theoretical reserve.
          title: Book reserve ($)
        years:
          description: 'How far ahead: up to 50. The default is `20`.'
          maximum: 50
          minimum: 1
          title: Years
          type: integer
        hold_rate:
          description: Otherwise each vintage's rate follows the procedure as it ages.
            The default is `false`.
          title: Hold today's rates
          type: boolean
        planned_additions:
          additionalProperties:
            maximum: 10000000000000.0
            minimum: 0
            type: number
          description: A year and an amount on each line.
          title: Planned additions ($)
          type: object
      title: ReserveForecastParametersRequest
      type: object
    ReserveForecastResult:
      description: The result of `reserve-forecast`. One account's plant, accruals
        and reserve, year by year.
      properties:
        warnings:
          description: Doubts about the result.
          items:
            $ref: '#/components/schemas/Notice'
          type: array
        opening:
          anyOf:
          - $ref: '#/components/schemas/YearEnd'
          - type: 'null'
        years:
          description: Empty while an account is incomplete.
          items:
            $ref: '#/components/schemas/ForecastYear'
          type: array
      required:
      - warnings
      - opening
      - years
      type: object
    RetirementClass:
      description: Of a retirement, or of the salvage and removal cost that go with
        one.
      enum:
      - outlier
      - final
      - reimbursed
      - sale
      - regular
      title: RetirementClass
      type: string
    RetirementForecastParametersRequest:
      additionalProperties: false
      properties:
        transfers:
          description: For an unaged account's transfers and adjustments. The default
            is `"pro_rata"`.
          enum:
          - pro_rata
          - as_additions
          title: Age of unaged transfers
          type: string
        opening_age:
          anyOf:
          - exclusiveMaximum: 100
            minimum: 0
            type: number
          - type: 'null'
          description: Takes an unaged opening balance as one vintage, this many years
            old.
          title: Age of the opening balance
        opening_growth_percent:
          anyOf:
          - maximum: 30.0
            minimum: -10.0
            type: number
          - type: 'null'
          description: Or spreads it over earlier additions that grew by this much
            a year. By default, as the balance grew in the record's first ten years.
          title: Growth before the record (%)
        experience:
          anyOf:
          - maxItems: 2
            minItems: 2
            prefixItems:
            - maximum: 2300
              minimum: 1800
              type: integer
            - maximum: 2300
              minimum: 1800
              type: integer
            type: array
          - type: 'null'
          description: The years of activity; by default, all.
          title: Experience band
        placement:
          anyOf:
          - maxItems: 2
            minItems: 2
            prefixItems:
            - maximum: 2300
              minimum: 1800
              type: integer
            - maximum: 2300
              minimum: 1800
              type: integer
            type: array
          - type: 'null'
          description: An aged account's vintages; by default, all.
          title: Placement band
        measure:
          description: Units tell more than lumpy dollars do. The default is `"auto"`.
          enum:
          - auto
          - dollars
          - units
          title: Measured in
          type: string
        curve_set:
          description: The curve types to try. The default is `"iowa"`.
          enum:
          - iowa
          - iowa_base
          - h
          - uploaded
          - all
          title: Curves
          type: string
        curves:
          description: 'In place of a set, types of any family: R2, h1.50, Weibull(3).'
          items:
            maxLength: 500
            type: string
          maxItems: 100
          title: Only these types
          type: array
        curve:
          anyOf:
          - maxLength: 500
            type: string
          - type: 'null'
          description: Such as 55-R2.5. By default, every curve that the record makes
            plausible.
          title: Life and survivor curve
        years:
          description: How far ahead. The default is `30`.
          maximum: 100
          minimum: 1
          title: Years
          type: integer
        final_year:
          anyOf:
          - maximum: 2300
            minimum: 1800
            type: integer
          - type: 'null'
          description: For life-span property.
          title: Final retirement year
        replications:
          description: Futures to simulate. The default is `2000`.
          maximum: 100000
          minimum: 100
          title: Replications
          type: integer
        seed:
          description: The same seed gives the same result. The default is `0`.
          exclusiveMaximum: 4294967296
          minimum: 0
          title: Seed
          type: integer
      title: RetirementForecastParametersRequest
      type: object
    RetirementForecastResult:
      properties:
        warnings:
          description: Doubts about the result.
          items:
            $ref: '#/components/schemas/Notice'
          type: array
        curve:
          description: Null if every plausible curve was drawn from.
          type:
          - string
          - 'null'
        replications:
          type: integer
        retirements:
          items:
            $ref: '#/components/schemas/ForecastFanYear'
          type: array
        balances:
          description: Of today's vintages only.
          items:
            $ref: '#/components/schemas/ForecastFanYear'
          type: array
        history:
          description: The books' latest years.
          items:
            $ref: '#/components/schemas/ForecastRecordedYear'
          type: array
      required:
      - warnings
      - curve
      - replications
      - retirements
      - balances
      - history
      type: object
      description: The result of `retirement-forecast`.
    RevisionRequest:
      type: object
      properties:
        options:
          $ref: '#/components/schemas/ReadOptionsRequest'
      required:
      - options
    Role:
      description: What a column holds.
      enum:
      - ignore
      - utility
      - account
      - subaccount
      - title
      - site
      - unit
      - vintage
      - year
      - period
      - adjustment_year
      - retirement_date
      - code
      - debit_or_credit
      - description
      - row_type
      - amount
      - quantity
      - opening_balance
      - addition
      - retirement
      - transfer
      - transfer_out
      - sale
      - acquisition
      - adjustment
      - balance
      - gross_salvage
      - cost_of_removal
      - net_salvage
      - net_removal_cost
      - reserve
      - curve
      - life
      - net_salvage_percent
      - rate_percent
      - retirement_class
      - outlier_retirement
      - outlier_gross_salvage
      - outlier_cost_of_removal
      - final_retirement
      - final_gross_salvage
      - final_cost_of_removal
      - reimbursed_retirement
      - reimbursed_gross_salvage
      - reimbursed_cost_of_removal
      - sale_proceeds
      - sale_cost_of_removal
      title: Role
      type: string
    Run:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        organization:
          type: integer
        account:
          type:
          - integer
          - 'null'
        year:
          type:
          - integer
          - 'null'
          minimum: 0
          format: int64
          description: The ledger is read up to the end of this year; by default,
            all of it.
        kind:
          type: string
          maxLength: 40
        parameters:
          description: Defaults included, and the seed if there is one.
        job:
          type: integer
        status:
          enum:
          - queued
          - running
          - waiting
          - succeeded
          - failed
          - cancelled
          type: string
          description: |-
            * `queued` - Queued
            * `running` - Running
            * `waiting` - Running in parts
            * `succeeded` - Succeeded
            * `failed` - Failed
            * `cancelled` - Cancelled
        progress:
          type: number
          format: double
        error:
          type: string
        created_at:
          type: string
          format: date-time
        out_of_date:
          type: boolean
          readOnly: true
        ledger_digest:
          type: string
          maxLength: 64
        curves_digest:
          type: string
          maxLength: 64
        curve_source:
          type: string
        code_version:
          type: string
          maxLength: 40
        rules:
          type: array
          items:
            type: string
          readOnly: true
          description: The codes of the corrections that it is computed under.
        out_of_date_reason:
          oneOf:
          - $ref: '#/components/schemas/Outdated'
          - type: 'null'
          readOnly: true
        result:
          anyOf:
          - $ref: '#/components/schemas/UncertaintyResult'
          - $ref: '#/components/schemas/CurveFitResult'
          - $ref: '#/components/schemas/HazardFitResult'
          - $ref: '#/components/schemas/GraduationResult'
          - $ref: '#/components/schemas/FiveMethodsResult'
          - $ref: '#/components/schemas/SprTrendResult'
          - $ref: '#/components/schemas/WeibullFitResult'
          - $ref: '#/components/schemas/SprResult'
          - $ref: '#/components/schemas/AccrualResult'
          - $ref: '#/components/schemas/ComputedMortalityResult'
          - $ref: '#/components/schemas/LifeTrendResult'
          - $ref: '#/components/schemas/LifeTableResult'
          - $ref: '#/components/schemas/NetSalvageResult'
          - $ref: '#/components/schemas/AccrualGridResult'
          - $ref: '#/components/schemas/RetirementForecastResult'
          - $ref: '#/components/schemas/SimulateResult'
          - $ref: '#/components/schemas/BackTestResult'
          - $ref: '#/components/schemas/LifeComparisonResult'
          - $ref: '#/components/schemas/RerunHendersonResult'
          - $ref: '#/components/schemas/TurnoverResult'
          - $ref: '#/components/schemas/CohortTrendResult'
          - $ref: '#/components/schemas/CohortWeibullResult'
          - $ref: '#/components/schemas/MethodLabResult'
          - $ref: '#/components/schemas/RerunLampResult'
          - $ref: '#/components/schemas/LedgerResult'
          - $ref: '#/components/schemas/RerunJensenResult'
          - $ref: '#/components/schemas/RerunWhiteResult'
          - $ref: '#/components/schemas/ReserveForecastResult'
          - $ref: '#/components/schemas/AnyResult'
          - type: 'null'
          description: Null until it has succeeded. Its fields depend on the kind.
      required:
      - created_at
      - error
      - id
      - job
      - kind
      - organization
      - out_of_date
      - out_of_date_reason
      - parameters
      - progress
      - result
      - rules
      - status
    RunRequestRequest:
      type: object
      properties:
        kind:
          enum:
          - accrual
          - accrual-grid
          - back-test
          - cohort-trend
          - cohort-weibull
          - computed-mortality
          - curve-fit
          - five-methods
          - graduation
          - hazard-fit
          - ledger
          - life-comparison
          - life-table
          - life-trend
          - method-lab
          - net-salvage
          - rerun-henderson
          - rerun-jensen
          - rerun-lamp
          - rerun-white
          - reserve-forecast
          - retirement-forecast
          - simulate
          - spr
          - spr-trend
          - turnover
          - uncertainty
          - weibull-fit
          type: string
          description: |-
            * `accrual` - accrual
            * `accrual-grid` - accrual-grid
            * `back-test` - back-test
            * `cohort-trend` - cohort-trend
            * `cohort-weibull` - cohort-weibull
            * `computed-mortality` - computed-mortality
            * `curve-fit` - curve-fit
            * `five-methods` - five-methods
            * `graduation` - graduation
            * `hazard-fit` - hazard-fit
            * `ledger` - ledger
            * `life-comparison` - life-comparison
            * `life-table` - life-table
            * `life-trend` - life-trend
            * `method-lab` - method-lab
            * `net-salvage` - net-salvage
            * `rerun-henderson` - rerun-henderson
            * `rerun-jensen` - rerun-jensen
            * `rerun-lamp` - rerun-lamp
            * `rerun-white` - rerun-white
            * `reserve-forecast` - reserve-forecast
            * `retirement-forecast` - retirement-forecast
            * `simulate` - simulate
            * `spr` - spr
            * `spr-trend` - spr-trend
            * `turnover` - turnover
            * `uncertainty` - uncertainty
            * `weibull-fit` - weibull-fit
        parameters:
          anyOf:
          - $ref: '#/components/schemas/AccrualParametersRequest'
          - $ref: '#/components/schemas/AccrualGridParametersRequest'
          - $ref: '#/components/schemas/BackTestParametersRequest'
          - $ref: '#/components/schemas/CohortTrendParametersRequest'
          - $ref: '#/components/schemas/CohortWeibullParametersRequest'
          - $ref: '#/components/schemas/MortalityParametersRequest'
          - $ref: '#/components/schemas/CurveFitParametersRequest'
          - $ref: '#/components/schemas/FiveMethodsParametersRequest'
          - $ref: '#/components/schemas/GraduationParametersRequest'
          - $ref: '#/components/schemas/HazardFitParametersRequest'
          - $ref: '#/components/schemas/ComparisonParametersRequest'
          - $ref: '#/components/schemas/LifeTableParametersRequest'
          - $ref: '#/components/schemas/LifeTrendParametersRequest'
          - $ref: '#/components/schemas/MethodLabParametersRequest'
          - $ref: '#/components/schemas/NetSalvageParametersRequest'
          - $ref: '#/components/schemas/RerunHendersonParametersRequest'
          - $ref: '#/components/schemas/RerunLampParametersRequest'
          - $ref: '#/components/schemas/RerunWhiteParametersRequest'
          - $ref: '#/components/schemas/ReserveForecastParametersRequest'
          - $ref: '#/components/schemas/RetirementForecastParametersRequest'
          - $ref: '#/components/schemas/SimulateParametersRequest'
          - $ref: '#/components/schemas/SprParametersRequest'
          - $ref: '#/components/schemas/TrendParametersRequest'
          - $ref: '#/components/schemas/TurnoverParametersRequest'
          - $ref: '#/components/schemas/UncertaintyParametersRequest'
          - $ref: '#/components/schemas/WeibullFitParametersRequest'
          description: The kind's own, as `kinds/` lists them.
        account:
          type: integer
        organization:
          type: integer
          description: Only for a kind that needs no account.
        year:
          type: integer
          maximum: 2300
          minimum: 1800
          description: Later entries are left out.
      required:
      - kind
    RunSummary:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        organization:
          type: integer
        account:
          type:
          - integer
          - 'null'
        year:
          type:
          - integer
          - 'null'
          minimum: 0
          format: int64
          description: The ledger is read up to the end of this year; by default,
            all of it.
        kind:
          type: string
          maxLength: 40
        parameters:
          description: Defaults included, and the seed if there is one.
        job:
          type: integer
        status:
          enum:
          - queued
          - running
          - waiting
          - succeeded
          - failed
          - cancelled
          type: string
          description: |-
            * `queued` - Queued
            * `running` - Running
            * `waiting` - Running in parts
            * `succeeded` - Succeeded
            * `failed` - Failed
            * `cancelled` - Cancelled
        progress:
          type: number
          format: double
        error:
          type: string
        created_at:
          type: string
          format: date-time
        out_of_date:
          type: boolean
          readOnly: true
        ledger_digest:
          type: string
          maxLength: 64
        curves_digest:
          type: string
          maxLength: 64
        curve_source:
          type: string
        code_version:
          type: string
          maxLength: 40
        rules:
          type: array
          items:
            type: string
          readOnly: true
          description: The codes of the corrections that it is computed under.
        out_of_date_reason:
          oneOf:
          - $ref: '#/components/schemas/Outdated'
          - type: 'null'
          readOnly: true
      required:
      - created_at
      - error
      - id
      - job
      - kind
      - organization
      - out_of_date
      - out_of_date_reason
      - parameters
      - progress
      - rules
      - status
    SaveSimulationRequest:
      type: object
      properties:
        number:
          type: string
          minLength: 1
          maxLength: 40
        title:
          type: string
          minLength: 1
          maxLength: 200
    SavedMapping:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        utility:
          type: integer
        name:
          type: string
          maxLength: 255
        headers:
          type: array
          items:
            type: string
            maxLength: 500
          maxItems: 500
        options:
          $ref: '#/components/schemas/ReadOptions'
      required:
      - id
      - name
      - options
      - utility
    SavedMappingRequest:
      type: object
      properties:
        utility:
          type: integer
        name:
          type: string
          minLength: 1
          maxLength: 255
        headers:
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 500
          maxItems: 500
        options:
          $ref: '#/components/schemas/ReadOptionsRequest'
      required:
      - name
      - options
      - utility
    Scenario:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        version:
          type: integer
        title:
          type: string
          maxLength: 200
        organization:
          type: integer
          description: Leave it out for a new one, of which you are the only member.
        kind:
          enum:
          - counter
          - settled
          type: string
          description: |-
            * `counter` - Counter-study
            * `settled` - Settled case
          readOnly: true
        includes_detail:
          type: boolean
          readOnly: true
          title: Includes transactions
        study:
          type:
          - integer
          - 'null'
          readOnly: true
          description: Empty until it has been copied.
        job:
          type:
          - integer
          - 'null'
          readOnly: true
          description: The latest copying or sharing.
        created_at:
          type: string
          format: date-time
          readOnly: true
        status:
          enum:
          - queued
          - running
          - waiting
          - succeeded
          - failed
          - cancelled
          type: string
          description: |-
            * `queued` - Queued
            * `running` - Running
            * `waiting` - Running in parts
            * `succeeded` - Succeeded
            * `failed` - Failed
            * `cancelled` - Cancelled
          readOnly: true
        progress:
          type: number
          format: double
          readOnly: true
        error:
          type: string
          readOnly: true
      required:
      - created_at
      - error
      - id
      - includes_detail
      - job
      - kind
      - progress
      - status
      - study
      - title
      - version
    ScenarioRequest:
      type: object
      properties:
        version:
          type: integer
        title:
          type: string
          minLength: 1
          maxLength: 200
        organization:
          type: integer
          description: Leave it out for a new one, of which you are the only member.
        start_from:
          type: integer
          writeOnly: true
          description: A shared case to copy instead of the version.
      required:
      - title
      - version
    Schedules:
      properties:
        warnings:
          description: Doubts about the result.
          items:
            $ref: '#/components/schemas/Notice'
          type: array
        year:
          description: Figures are at December 31.
          type: integer
        conventions:
          $ref: '#/components/schemas/Conventions'
        groups:
          items:
            $ref: '#/components/schemas/GroupTotals'
          type: array
        complete_totals:
          $ref: '#/components/schemas/Totals'
          description: Of the complete accounts alone.
        accounts:
          items:
            $ref: '#/components/schemas/AccountSchedule'
          type: array
        totals:
          $ref: '#/components/schemas/StudyTotals'
        rules:
          description: The codes of today's corrections, which a draft follows.
          items:
            type: string
          type: array
      required:
      - warnings
      - year
      - conventions
      - groups
      - complete_totals
      - accounts
      - totals
      - rules
      type: object
    SeenProposalRequest:
      type: object
      properties:
        account:
          type: integer
          description: The account's id.
        revision:
          type: integer
          description: The selection's, as last read; otherwise 409.
      required:
      - account
      - revision
    Selection:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        study:
          type: integer
        account:
          type: integer
        parameters:
          allOf:
          - $ref: '#/components/schemas/DepreciationParameters'
          description: Merged into those stored; null clears one. Defaults are not
            listed.
        is_proposal:
          type: boolean
          description: Put forward by the program, and not yet accepted by an analyst.
        life_reason:
          type: string
        life_run:
          type:
          - integer
          - 'null'
        salvage_reason:
          type: string
        salvage_run:
          type:
          - integer
          - 'null'
        notes:
          type: string
          description: 'Private: never filed or shared.'
        book_reserve:
          type:
          - number
          - 'null'
          format: double
          description: Dollars. Takes the place of an imported reserve.
        present:
          oneOf:
          - $ref: '#/components/schemas/DepreciationParameters'
          - type: 'null'
          description: Merged likewise. Takes the place of imported present parameters
            and rate.
        present_rate_percent:
          type:
          - number
          - 'null'
          format: double
          maximum: 100
          minimum: -100
          title: Present rate
          description: The rate now booked. Without one, it follows from the present
            parameters.
        planned_additions:
          type: object
          additionalProperties:
            type: number
            format: double
          description: Dollars by year.
        revision:
          type: integer
          minimum: 0
          description: 'A PATCH must give the revision last read. If it is no longer
            current: 409.'
        updated_at:
          type: string
          format: date-time
          readOnly: true
        proposed_parts:
          readOnly: true
          description: Which of `life` and `salvage` are still proposals.
        rules:
          type: array
          items:
            type: string
          readOnly: true
          description: The codes of the corrections that were in force when it was
            last saved.
      required:
      - account
      - id
      - proposed_parts
      - rules
      - study
      - updated_at
    SelectionRequest:
      type: object
      properties:
        study:
          type: integer
        account:
          type: integer
        parameters:
          allOf:
          - $ref: '#/components/schemas/DepreciationParametersRequest'
          description: Merged into those stored; null clears one. Defaults are not
            listed.
        is_proposal:
          type: boolean
          description: Put forward by the program, and not yet accepted by an analyst.
        from_run:
          type: integer
          writeOnly: true
          description: Selects this run's best curve, or `spr-trend`'s lives by vintage,
            and keeps the run as `life_run`. `parameters` overrides it.
        life_reason:
          type: string
        life_run:
          type:
          - integer
          - 'null'
        salvage_reason:
          type: string
        salvage_run:
          type:
          - integer
          - 'null'
        notes:
          type: string
          description: 'Private: never filed or shared.'
        book_reserve:
          type:
          - number
          - 'null'
          format: double
          description: Dollars. Takes the place of an imported reserve.
        present:
          oneOf:
          - $ref: '#/components/schemas/DepreciationParametersRequest'
          - type: 'null'
          description: Merged likewise. Takes the place of imported present parameters
            and rate.
        present_rate_percent:
          type:
          - number
          - 'null'
          format: double
          maximum: 100
          minimum: -100
          title: Present rate
          description: The rate now booked. Without one, it follows from the present
            parameters.
        planned_additions:
          type: object
          additionalProperties:
            type: number
            format: double
          description: Dollars by year.
        revision:
          type: integer
          minimum: 0
          description: 'A PATCH must give the revision last read. If it is no longer
            current: 409.'
      required:
      - account
      - study
    Sensitivity:
      properties:
        warnings:
          description: Doubts about the result.
          items:
            $ref: '#/components/schemas/Notice'
          type: array
        life:
          description: As selected, in years.
          type: number
        annual_accrual:
          description: As selected, in dollars a year.
          type: number
        lives:
          items:
            type: number
          type: array
        net_salvage_percents:
          items:
            type: number
          type: array
        annual_accruals:
          description: A row for each of `lives`.
          items:
            items:
              type:
              - number
              - 'null'
            type: array
          type: array
      required:
      - warnings
      - life
      - annual_accrual
      - lives
      - net_salvage_percents
      - annual_accruals
      type: object
    Share:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        version:
          type: integer
        kind:
          enum:
          - reviewer
          - link
          type: string
          description: |-
            * `reviewer` - reviewer
            * `link` - link
        name:
          type: string
          description: A reviewer's address, or whom a link is for.
          maxLength: 254
        includes_detail:
          type: boolean
          title: Includes transactions
          description: Else entries are summed by vintage-year.
        state:
          enum:
          - invited
          - active
          - expired
          - revoked
          type: string
          description: |-
            * `invited` - Invited
            * `active` - Active
            * `expired` - Expired
            * `revoked` - Revoked
          readOnly: true
        created_at:
          type: string
          format: date-time
          readOnly: true
        expires_at:
          type:
          - string
          - 'null'
          format: date-time
          description: Never, if empty.
        revoked_at:
          type:
          - string
          - 'null'
          format: date-time
          readOnly: true
      required:
      - created_at
      - id
      - kind
      - name
      - revoked_at
      - state
      - version
    ShareBackRequest:
      type: object
      properties:
        note:
          type: string
          maxLength: 2000
        for_everyone:
          type: boolean
          description: Also for the version's other reviewers and link holders. The
            default is `false`.
    ShareRequest:
      type: object
      properties:
        version:
          type: integer
        kind:
          enum:
          - reviewer
          - link
          type: string
          description: |-
            * `reviewer` - reviewer
            * `link` - link
        name:
          type: string
          minLength: 1
          description: A reviewer's address, or whom a link is for.
          maxLength: 254
        includes_detail:
          type: boolean
          title: Includes transactions
          description: Else entries are summed by vintage-year.
        expires_at:
          type:
          - string
          - 'null'
          format: date-time
          description: Never, if empty.
      required:
      - kind
      - name
      - version
    SimulateParametersRequest:
      additionalProperties: false
      properties:
        curve:
          description: The first vintage's, such as 40-R2. The default is `"40-R2"`.
          maxLength: 500
          title: Life and survivor curve
          type: string
        first_year:
          description: That of the first vintage. The default is `1960`.
          maximum: 2300
          minimum: 1800
          title: First year
          type: integer
        last_year:
          description: The record ends with this year. The default is `2025`.
          maximum: 2300
          minimum: 1800
          title: Last year
          type: integer
        last_vintage:
          anyOf:
          - maximum: 2300
            minimum: 1800
            type: integer
          - type: 'null'
          description: If additions stop before the record does.
          title: Last vintage
        units:
          description: In the first year. The default is `100`.
          maximum: 1000000000.0
          minimum: 0
          title: Units
          type: number
        units_are:
          description: What the pattern below sets. The default is `"additions"`.
          enum:
          - additions
          - balances
          title: The units are
          type: string
        growth_percent:
          description: Zero keeps them level. The default is `0`.
          maximum: 50
          minimum: -50
          title: Growth of units (% a year)
          type: number
        units_step:
          description: Growth in a straight line. The default is `0`.
          maximum: 1000000000.0
          minimum: -1000000000.0
          title: Units more each year
          type: number
        steps:
          additionalProperties:
            maximum: 1000000000.0
            minimum: 0
            type: number
          description: A new level of units from each year given, before growth.
          maxProperties: 150
          title: Steps
          type: object
        unevenness_percent:
          description: Random scatter of each year's units. The default is `0`.
          maximum: 300
          minimum: 0
          title: Unevenness (%)
          type: number
        life_step:
          description: Added with each vintage. The default is `0`.
          maximum: 10
          minimum: -10
          title: Life drift (years)
          type: number
        life_percent:
          description: Compounded with each vintage. The default is `0`.
          maximum: 20
          minimum: -20
          title: Life drift (%)
          type: number
        life_spread:
          description: Each vintage's life is drawn from an interval this wide. The
            default is `0`.
          maximum: 200
          minimum: 0
          title: Spread of lives (years)
          type: number
        retirements:
          description: Expected values have no chance in them. The default is `"random"`.
          enum:
          - random
          - expected
          title: Retirements
          type: string
        unit_cost:
          description: In the first year. The default is `1000`.
          maximum: 1000000000.0
          minimum: 0.01
          title: Cost of a unit ($)
          type: number
        cost_variation_percent:
          description: 'Makes random retirements lumpy: 100 is a standard deviation
            of the mean cost. The default is `0`.'
          maximum: 500
          minimum: 0
          title: Variation of unit costs (%)
          type: number
        inflation_percent:
          description: Of the cost of a unit. The default is `0`.
          maximum: 30
          minimum: -20
          title: Inflation (% a year)
          type: number
        record:
          description: What an analyst would be given. The default is `"counted"`.
          enum:
          - counted
          - aged
          - unaged
          title: Record kept
          type: string
        seed:
          description: The same seed gives the same result. The default is `0`.
          exclusiveMaximum: 4294967296
          minimum: 0
          title: Seed
          type: integer
      title: SimulateParametersRequest
      type: object
    SimulateResult:
      properties:
        warnings:
          description: Doubts about the result.
          items:
            $ref: '#/components/schemas/Notice'
          type: array
        curve:
          description: The first vintage's, as `40-R2`.
          type: string
        record:
          enum:
          - counted
          - aged
          - unaged
          type: string
        years:
          items:
            $ref: '#/components/schemas/SimulatedYear'
          type: array
        vintages:
          items:
            $ref: '#/components/schemas/SimulatedVintage'
          type: array
        entries:
          items:
            $ref: '#/components/schemas/SimulatedEntry'
          type: array
      required:
      - warnings
      - curve
      - record
      - years
      - vintages
      - entries
      type: object
      description: The result of `simulate`.
    SimulatedEntry:
      description: A simulated entry. `vintage` and `quantity` are null where the
        record kept has none.
      properties:
        vintage:
          description: A calendar year.
          type:
          - integer
          - 'null'
        year:
          description: A calendar year.
          type: integer
        type:
          type: string
        amount:
          description: Dollars.
          type: number
        quantity:
          type:
          - number
          - 'null'
      required:
      - vintage
      - year
      - type
      - amount
      - quantity
      type: object
    SimulatedVintage:
      properties:
        vintage:
          description: A calendar year.
          type: integer
        life:
          description: Years.
          type: number
        units_added:
          type: number
        units_left:
          type: number
        added:
          description: Dollars.
          type: number
        left:
          description: Dollars.
          type: number
      required:
      - vintage
      - life
      - units_added
      - units_left
      - added
      - left
      type: object
    SimulatedYear:
      properties:
        year:
          description: A calendar year.
          type: integer
        additions:
          description: Dollars.
          type: number
        retirements:
          description: Dollars.
          type: number
        balance:
          description: Dollars.
          type: number
      required:
      - year
      - additions
      - retirements
      - balance
      type: object
    Source:
      enum:
      - record
      - present
      - nothing
      type: string
    SourceRow:
      properties:
        account:
          description: Its label.
          title: Account
          type: string
        vintage:
          anyOf:
          - type: integer
          - type: 'null'
          title: Vintage
        year:
          title: Year
          type: integer
        type:
          title: Type
          type: string
        retirement_class:
          description: Such as outlier; empty if it has none.
          title: Retirement Class
          type: string
        amount:
          description: Dollars.
          title: Amount
          type: number
        quantity:
          anyOf:
          - type: number
          - type: 'null'
          title: Quantity
        source_file:
          anyOf:
          - type: string
          - type: 'null'
          title: Source File
        state:
          description: In words; empty for an ordinary row.
          title: State
          type: string
        is_counted:
          description: False for a row that was corrected or restated.
          title: Is Counted
          type: boolean
        life_excluded:
          title: Life Excluded
          type: boolean
        salvage_excluded:
          title: Salvage Excluded
          type: boolean
      required:
      - account
      - vintage
      - year
      - type
      - retirement_class
      - amount
      - quantity
      - source_file
      - state
      - is_counted
      - life_excluded
      - salvage_excluded
      title: SourceRow
      type: object
    SourceRows:
      properties:
        count:
          title: Count
          type: integer
        next:
          anyOf:
          - type: string
          - type: 'null'
          title: Next
        previous:
          anyOf:
          - type: string
          - type: 'null'
          title: Previous
        results:
          items:
            $ref: '#/components/schemas/SourceRow'
          title: Results
          type: array
      required:
      - count
      - next
      - previous
      - results
      title: SourceRows
      type: object
    SprBand:
      description: A part of the test band. The winner is the type that ranks first
        on the whole of it.
      properties:
        band:
          description: Its first and last year.
          items:
            description: A calendar year.
            type: integer
          type: array
        ranking:
          description: The best few, best first.
          items:
            $ref: '#/components/schemas/SprIndices'
          type: array
        tied_curves:
          description: Curves as good as the best, itself included.
          type: integer
        winner_life:
          description: Years.
          type:
          - number
          - 'null'
        winner_rei:
          type: number
      required:
      - band
      - ranking
      - tied_curves
      - winner_life
      - winner_rei
      type: object
    SprCandidate:
      description: A curve chosen by hand.
      properties:
        curve:
          description: The type alone, as `R2`.
          type: string
        life:
          description: Years.
          type: number
        ci:
          description: 'Conformance index: the mean balance over the root mean squared
            error of the balances.'
          type: number
        iv:
          description: 'Index of variation: 1000 over CI.'
          type:
          - number
          - 'null'
        grade:
          description: 'Bauhan''s: above 75 excellent, 50 good, 25 fair.'
          type: string
        rei:
          description: 'Retirement experience index: percent of the oldest vintage
            retired.'
          type: number
        significant_rei:
          description: REI of the oldest vintage of significant size.
          type: number
        cycle_index:
          description: The oldest age as a percent of the curve's last.
          type: number
        error:
          description: Root mean squared error in retirements, which sets the order.
          type: number
        determined:
          type: boolean
        chi_square:
          anyOf:
          - $ref: '#/components/schemas/SprChiSquare'
          - type: 'null'
          description: Only of units, and if enough should have retired.
        name:
          type: string
      required:
      - curve
      - life
      - ci
      - iv
      - grade
      - rei
      - significant_rei
      - cycle_index
      - error
      - determined
      - chi_square
      - name
      type: object
    SprChiSquare:
      properties:
        statistic:
          type: number
        degrees_of_freedom:
          type: integer
        p_value:
          description: White's test. Below 0.05, the counts reject the curve.
          type: number
      required:
      - statistic
      - degrees_of_freedom
      - p_value
      type: object
    SprConformance:
      description: The conformance index by type and life. `ci` has a row of `lives`
        for each of `curves`.
      properties:
        curves:
          items:
            description: The type alone, as `R2`.
            type: string
          type: array
        lives:
          items:
            description: Years.
            type: number
          type: array
        ci:
          items:
            items:
              type: number
            type: array
          type: array
      required:
      - curves
      - lives
      - ci
      type: object
    SprDriftingCurve:
      properties:
        curve:
          description: The type alone, as `R2`.
          type: string
        first_life:
          description: Of the first vintage, in years.
          type: number
        last_life:
          description: Of the last vintage, in years.
          type: number
        ci:
          description: 'Conformance index: the mean balance over the root mean squared
            error of the balances.'
          type: number
        misfit:
          description: Squared errors in units of chance, which set the order. Curves
            within about 4 of the best are as plausible.
          type:
          - number
          - 'null'
      required:
      - curve
      - first_life
      - last_life
      - ci
      - misfit
      type: object
    SprIndices:
      description: How well one curve matches. `determined` is false if the record
        does not fix the life.
      properties:
        curve:
          description: The type alone, as `R2`.
          type: string
        life:
          description: Years.
          type: number
        ci:
          description: 'Conformance index: the mean balance over the root mean squared
            error of the balances.'
          type: number
        iv:
          description: 'Index of variation: 1000 over CI.'
          type:
          - number
          - 'null'
        grade:
          description: 'Bauhan''s: above 75 excellent, 50 good, 25 fair.'
          type: string
        rei:
          description: 'Retirement experience index: percent of the oldest vintage
            retired.'
          type: number
        significant_rei:
          description: REI of the oldest vintage of significant size.
          type: number
        cycle_index:
          description: The oldest age as a percent of the curve's last.
          type: number
        error:
          description: Root mean squared error in retirements, which sets the order.
          type: number
        determined:
          type: boolean
        chi_square:
          anyOf:
          - $ref: '#/components/schemas/SprChiSquare'
          - type: 'null'
          description: Only of units, and if enough should have retired.
      required:
      - curve
      - life
      - ci
      - iv
      - grade
      - rei
      - significant_rei
      - cycle_index
      - error
      - determined
      - chi_square
      type: object
    SprOneLife:
      description: The best curve if all vintages have the same life.
      properties:
        curve:
          description: The type alone, as `R2`.
          type: string
        life:
          description: Years.
          type: number
        ci:
          description: 'Conformance index: the mean balance over the root mean squared
            error of the balances.'
          type: number
        determined:
          type: boolean
      required:
      - curve
      - life
      - ci
      - determined
      type: object
    SprParametersRequest:
      additionalProperties: false
      properties:
        transfers:
          description: For an unaged account's transfers and adjustments. The default
            is `"pro_rata"`.
          enum:
          - pro_rata
          - as_additions
          title: Age of unaged transfers
          type: string
        opening_age:
          anyOf:
          - exclusiveMaximum: 100
            minimum: 0
            type: number
          - type: 'null'
          description: Takes an unaged opening balance as one vintage, this many years
            old.
          title: Age of the opening balance
        opening_growth_percent:
          anyOf:
          - maximum: 30.0
            minimum: -10.0
            type: number
          - type: 'null'
          description: Or spreads it over earlier additions that grew by this much
            a year. By default, as the balance grew in the record's first ten years.
          title: Growth before the record (%)
        test_band:
          anyOf:
          - maxItems: 2
            minItems: 2
            prefixItems:
            - maximum: 2300
              minimum: 1800
              type: integer
            - maximum: 2300
              minimum: 1800
              type: integer
            type: array
          - type: 'null'
          description: The years to match. By default, the whole record.
          title: Test band
        method:
          description: What the simulation has to match. The default is `"balances"`.
          enum:
          - balances
          - annual_retirements
          - cumulative_retirements
          - period_retirements
          title: Method
          type: string
        measure:
          description: Units need a quantity on every entry. The default is `"dollars"`.
          enum:
          - dollars
          - units
          title: Measured in
          type: string
        bands:
          description: Repeats the search on parts of the test band, to show whether
            life moves. The default is `"rolling"`.
          enum:
          - rolling
          - shrinking
          - progressive
          - single
          title: Bands within it
          type: string
        band_width:
          description: In years; the least, for shrinking bands. The default is `5`.
          maximum: 300
          minimum: 1
          title: Band width
          type: integer
        band_step:
          anyOf:
          - maximum: 300
            minimum: 1
            type: integer
          - type: 'null'
          description: By default, enough to make at most 40 bands.
          title: Years between bands
        curve_set:
          description: The curve types to try. The default is `"iowa"`.
          enum:
          - iowa
          - iowa_base
          - h
          - uploaded
          - all
          title: Curves
          type: string
        curves:
          description: 'In place of a set, types of any family: R2, h1.50, Weibull(3).'
          items:
            maxLength: 500
            type: string
          maxItems: 100
          title: Only these types
          type: array
        candidate:
          anyOf:
          - maxLength: 500
            type: string
          - type: 'null'
          description: A curve such as 55-R2.5, to measure beside the best.
          title: Candidate
      title: SprParametersRequest
      type: object
    SprRankedCurve:
      properties:
        curve:
          description: The type alone, as `R2`.
          type: string
        life:
          description: Years.
          type: number
        ci:
          description: 'Conformance index: the mean balance over the root mean squared
            error of the balances.'
          type: number
        iv:
          description: 'Index of variation: 1000 over CI.'
          type:
          - number
          - 'null'
        grade:
          description: 'Bauhan''s: above 75 excellent, 50 good, 25 fair.'
          type: string
        rei:
          description: 'Retirement experience index: percent of the oldest vintage
            retired.'
          type: number
        significant_rei:
          description: REI of the oldest vintage of significant size.
          type: number
        cycle_index:
          description: The oldest age as a percent of the curve's last.
          type: number
        error:
          description: Root mean squared error in retirements, which sets the order.
          type: number
        determined:
          type: boolean
        chi_square:
          anyOf:
          - $ref: '#/components/schemas/SprChiSquare'
          - type: 'null'
          description: Only of units, and if enough should have retired.
        tied:
          description: Whether it is one of several that are the best.
          type: boolean
      required:
      - curve
      - life
      - ci
      - iv
      - grade
      - rei
      - significant_rei
      - cycle_index
      - error
      - determined
      - chi_square
      - tied
      type: object
    SprResult:
      properties:
        warnings:
          description: Doubts about the result.
          items:
            $ref: '#/components/schemas/Notice'
          type: array
        test_band:
          description: Its first and last year.
          items:
            description: A calendar year.
            type: integer
          type: array
        method:
          enum:
          - balances
          - annual_retirements
          - cumulative_retirements
          - period_retirements
          type: string
        measure:
          enum:
          - dollars
          - units
          type: string
        ranking:
          description: Best first.
          items:
            $ref: '#/components/schemas/SprRankedCurve'
          type: array
        candidate:
          anyOf:
          - $ref: '#/components/schemas/SprCandidate'
          - type: 'null'
        years:
          description: On the candidate, or else the best curve.
          items:
            $ref: '#/components/schemas/SprYear'
          type: array
        conformance:
          $ref: '#/components/schemas/SprConformance'
        bands:
          items:
            $ref: '#/components/schemas/SprBand'
          type: array
      required:
      - warnings
      - test_band
      - method
      - measure
      - ranking
      - candidate
      - years
      - conformance
      - bands
      type: object
      description: The result of `spr`.
    SprTrendResult:
      properties:
        warnings:
          description: Doubts about the result.
          items:
            $ref: '#/components/schemas/Notice'
          type: array
        test_band:
          description: Its first and last year.
          items:
            description: A calendar year.
            type: integer
          type: array
        measure:
          enum:
          - dollars
          - units
          type: string
        ranking:
          description: Best first.
          items:
            $ref: '#/components/schemas/SprDriftingCurve'
          type: array
        drift_detected:
          description: Whether the record shows that the life has changed.
          type: boolean
        p_value:
          description: The chance of so much drift under one life.
          type:
          - number
          - 'null'
        verdict:
          type: string
        one_life:
          $ref: '#/components/schemas/SprOneLife'
        vintage_lives:
          items:
            $ref: '#/components/schemas/SprVintageLife'
          type: array
        years:
          items:
            $ref: '#/components/schemas/SprTrendYear'
          type: array
      required:
      - warnings
      - test_band
      - measure
      - ranking
      - drift_detected
      - p_value
      - verdict
      - one_life
      - vintage_lives
      - years
      type: object
      description: The result of `spr-trend`.
    SprTrendYear:
      description: The actual balance, and those simulated with drifting lives and
        with one life.
      properties:
        year:
          description: A calendar year.
          type: integer
        balance:
          description: Dollars or units, as the `measure` parameter asks.
          type: number
        drifting:
          description: Dollars or units, as the `measure` parameter asks.
          type: number
        one_life:
          description: Dollars or units, as the `measure` parameter asks.
          type: number
      required:
      - year
      - balance
      - drifting
      - one_life
      type: object
    SprVintageLife:
      description: A vintage's life. `low` and `high` are null if the record is too
        thin to give a range.
      properties:
        vintage:
          description: A calendar year.
          type: integer
        life:
          description: Years.
          type: number
        low:
          description: To High, a 90% interval, given the curve. Years.
          type:
          - number
          - 'null'
        high:
          description: Years.
          type:
          - number
          - 'null'
      required:
      - vintage
      - life
      - low
      - high
      type: object
    SprYear:
      properties:
        year:
          description: A calendar year.
          type: integer
        additions:
          description: Dollars or units, as the `measure` parameter asks.
          type: number
        balance:
          description: Dollars or units, as the `measure` parameter asks.
          type: number
        simulated_balance:
          description: Dollars or units, as the `measure` parameter asks.
          type: number
        retirements:
          description: Dollars or units, as the `measure` parameter asks.
          type: number
        simulated_retirements:
          description: Dollars or units, as the `measure` parameter asks.
          type: number
      required:
      - year
      - additions
      - balance
      - simulated_balance
      - retirements
      - simulated_retirements
      type: object
    Study:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        utility:
          type: integer
        title:
          type: string
          maxLength: 200
        year:
          type: integer
          maximum: 2300
          minimum: 1800
          description: The study is of plant in service at the end of this year.
        conventions:
          allOf:
          - $ref: '#/components/schemas/Conventions'
          description: Merged into those stored. Accounts may override.
        previous:
          type:
          - integer
          - 'null'
          readOnly: true
          description: The study that this one started from.
        revision:
          type: integer
          minimum: 0
          description: 'If a PATCH gives one that is not current: 409.'
        created_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - created_at
      - id
      - previous
      - title
      - utility
      - year
    StudyDifference:
      properties:
        warnings:
          description: Doubts about the result.
          items:
            $ref: '#/components/schemas/Notice'
          type: array
        accounts:
          items:
            $ref: '#/components/schemas/AccountDifference'
          type: array
        groups:
          items:
            $ref: '#/components/schemas/GroupDifference'
          type: array
        totals:
          $ref: '#/components/schemas/Difference'
        complete_totals:
          $ref: '#/components/schemas/Difference'
      required:
      - warnings
      - accounts
      - groups
      - totals
      - complete_totals
      type: object
    StudyRequest:
      type: object
      properties:
        utility:
          type: integer
        title:
          type: string
          minLength: 1
          maxLength: 200
        year:
          type: integer
          maximum: 2300
          minimum: 1800
          description: The study is of plant in service at the end of this year.
        conventions:
          allOf:
          - $ref: '#/components/schemas/ConventionsRequest'
          description: Merged into those stored. Accounts may override.
        revision:
          type: integer
          minimum: 0
          description: 'If a PATCH gives one that is not current: 409.'
      required:
      - title
      - utility
      - year
    StudyRunRequestRequest:
      type: object
      properties:
        kind:
          enum:
          - accrual
          - accrual-grid
          - back-test
          - cohort-trend
          - cohort-weibull
          - computed-mortality
          - curve-fit
          - five-methods
          - graduation
          - hazard-fit
          - ledger
          - life-comparison
          - life-table
          - life-trend
          - method-lab
          - net-salvage
          - rerun-henderson
          - rerun-jensen
          - rerun-lamp
          - rerun-white
          - reserve-forecast
          - retirement-forecast
          - simulate
          - spr
          - spr-trend
          - turnover
          - uncertainty
          - weibull-fit
          type: string
          description: |-
            By default, `curve-fit` for aged accounts and `spr` for the rest.

            * `accrual` - accrual
            * `accrual-grid` - accrual-grid
            * `back-test` - back-test
            * `cohort-trend` - cohort-trend
            * `cohort-weibull` - cohort-weibull
            * `computed-mortality` - computed-mortality
            * `curve-fit` - curve-fit
            * `five-methods` - five-methods
            * `graduation` - graduation
            * `hazard-fit` - hazard-fit
            * `ledger` - ledger
            * `life-comparison` - life-comparison
            * `life-table` - life-table
            * `life-trend` - life-trend
            * `method-lab` - method-lab
            * `net-salvage` - net-salvage
            * `rerun-henderson` - rerun-henderson
            * `rerun-jensen` - rerun-jensen
            * `rerun-lamp` - rerun-lamp
            * `rerun-white` - rerun-white
            * `reserve-forecast` - reserve-forecast
            * `retirement-forecast` - retirement-forecast
            * `simulate` - simulate
            * `spr` - spr
            * `spr-trend` - spr-trend
            * `turnover` - turnover
            * `uncertainty` - uncertainty
            * `weibull-fit` - weibull-fit
        parameters:
          anyOf:
          - $ref: '#/components/schemas/AccrualParametersRequest'
          - $ref: '#/components/schemas/AccrualGridParametersRequest'
          - $ref: '#/components/schemas/BackTestParametersRequest'
          - $ref: '#/components/schemas/CohortTrendParametersRequest'
          - $ref: '#/components/schemas/CohortWeibullParametersRequest'
          - $ref: '#/components/schemas/MortalityParametersRequest'
          - $ref: '#/components/schemas/CurveFitParametersRequest'
          - $ref: '#/components/schemas/FiveMethodsParametersRequest'
          - $ref: '#/components/schemas/GraduationParametersRequest'
          - $ref: '#/components/schemas/HazardFitParametersRequest'
          - $ref: '#/components/schemas/ComparisonParametersRequest'
          - $ref: '#/components/schemas/LifeTableParametersRequest'
          - $ref: '#/components/schemas/LifeTrendParametersRequest'
          - $ref: '#/components/schemas/MethodLabParametersRequest'
          - $ref: '#/components/schemas/NetSalvageParametersRequest'
          - $ref: '#/components/schemas/RerunHendersonParametersRequest'
          - $ref: '#/components/schemas/RerunLampParametersRequest'
          - $ref: '#/components/schemas/RerunWhiteParametersRequest'
          - $ref: '#/components/schemas/ReserveForecastParametersRequest'
          - $ref: '#/components/schemas/RetirementForecastParametersRequest'
          - $ref: '#/components/schemas/SimulateParametersRequest'
          - $ref: '#/components/schemas/SprParametersRequest'
          - $ref: '#/components/schemas/TrendParametersRequest'
          - $ref: '#/components/schemas/TurnoverParametersRequest'
          - $ref: '#/components/schemas/UncertaintyParametersRequest'
          - $ref: '#/components/schemas/WeibullFitParametersRequest'
          description: The kind's own, as `kinds/` lists them.
    StudyTotals:
      properties:
        complete:
          description: If not, figures that cannot be calculated are null.
          type: boolean
        change:
          description: Dollars a year.
          type:
          - number
          - 'null'
        due_to_life:
          description: Dollars a year.
          type:
          - number
          - 'null'
        due_to_curve_shape:
          description: Dollars a year.
          type:
          - number
          - 'null'
        due_to_net_salvage:
          description: Dollars a year.
          type:
          - number
          - 'null'
        due_to_retirement_date:
          description: Dollars a year.
          type:
          - number
          - 'null'
        due_to_procedure:
          description: Dollars a year.
          type:
          - number
          - 'null'
        due_to_other:
          description: Dollars a year.
          type:
          - number
          - 'null'
        cost:
          description: Original cost of the plant in service, in dollars.
          type:
          - number
          - 'null'
        present_accrual:
          description: Dollars a year.
          type:
          - number
          - 'null'
        annual_accrual:
          description: Dollars a year.
          type:
          - number
          - 'null'
        book_reserve:
          description: Dollars.
          type:
          - number
          - 'null'
        allocated_reserve:
          description: The book reserve after any redistribution.
          type:
          - number
          - 'null'
        calculated_accrued:
          description: The theoretical reserve, in dollars.
          type:
          - number
          - 'null'
        imbalance:
          description: '`allocated_reserve` less `calculated_accrued`.'
          type:
          - number
          - 'null'
        future_accruals:
          description: Dollars.
          type:
          - number
          - 'null'
        dismantlement:
          description: Escalated to the retirement date, in dollars.
          type:
          - number
          - 'null'
        life_accrual:
          description: Dollars a year.
          type:
          - number
          - 'null'
        removal_accrual:
          description: Dollars a year.
          type:
          - number
          - 'null'
        salvage_accrual:
          description: Dollars a year.
          type:
          - number
          - 'null'
        imbalance_amortization:
          description: Dollars a year.
          type:
          - number
          - 'null'
        rate_percent:
          description: 'Percent: 2.5 is 2.5%.'
          type:
          - number
          - 'null'
        remaining_life:
          description: Years.
          type:
          - number
          - 'null'
        present_rate_percent:
          description: 'Percent: 2.5 is 2.5%.'
          type:
          - number
          - 'null'
        account_count:
          type: integer
        incomplete_count:
          type: integer
        depreciable_cost:
          description: Dollars.
          type:
          - number
          - 'null'
        proposal_count:
          description: Accounts with proposals that are not yet accepted.
          type: integer
      required:
      - complete
      - change
      - due_to_life
      - due_to_curve_shape
      - due_to_net_salvage
      - due_to_retirement_date
      - due_to_procedure
      - due_to_other
      - cost
      - present_accrual
      - annual_accrual
      - book_reserve
      - allocated_reserve
      - calculated_accrued
      - imbalance
      - future_accruals
      - dismantlement
      - life_accrual
      - removal_accrual
      - salvage_accrual
      - imbalance_amortization
      - rate_percent
      - remaining_life
      - present_rate_percent
      - account_count
      - incomplete_count
      - depreciable_cost
      - proposal_count
      type: object
    SurvivorLine:
      description: Points that draw a curve.
      properties:
        ages:
          items:
            description: Years.
            type: number
          type: array
        percent_surviving:
          items:
            description: 'Percent: 2.5 is 2.5%.'
            type: number
          type: array
      required:
      - ages
      - percent_surviving
      type: object
    SurvivorRange:
      description: Percent surviving at one age.
      properties:
        age:
          description: Years.
          type: number
        low:
          description: 'Percent: 2.5 is 2.5%.'
          type: number
        estimate:
          description: 'Percent: 2.5 is 2.5%.'
          type: number
        high:
          description: 'Percent: 2.5 is 2.5%.'
          type: number
      required:
      - age
      - low
      - estimate
      - high
      type: object
    Template:
      type: object
      properties:
        name:
          enum:
          - transactions
          - yearly
          - retirement_matrix
          - survivor_matrix
          - balances
          - register
          - ferc
          - salvage
          - reserves
          - parameters
          type: string
          description: |-
            * `transactions` - transactions
            * `yearly` - yearly
            * `retirement_matrix` - retirement_matrix
            * `survivor_matrix` - survivor_matrix
            * `balances` - balances
            * `register` - register
            * `ferc` - ferc
            * `salvage` - salvage
            * `reserves` - reserves
            * `parameters` - parameters
        title:
          type: string
        template:
          type: string
          description: An example file, as CSV.
      required:
      - name
      - template
      - title
    Token:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        name:
          type: string
          maxLength: 100
        prefix:
          type: string
          readOnly: true
        can_write:
          type: boolean
          default: false
        created_at:
          type: string
          format: date-time
          readOnly: true
        revoked_at:
          type:
          - string
          - 'null'
          format: date-time
          readOnly: true
      required:
      - created_at
      - id
      - name
      - prefix
      - revoked_at
    TokenRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          maxLength: 100
        can_write:
          type: boolean
          description: The default is `false`.
      required:
      - name
    Totals:
      description: A total is null if any account's figure is unknown. Rates are on
        `depreciable_cost`.
      properties:
        complete:
          description: If not, figures that cannot be calculated are null.
          type: boolean
        change:
          description: Dollars a year.
          type:
          - number
          - 'null'
        due_to_life:
          description: Dollars a year.
          type:
          - number
          - 'null'
        due_to_curve_shape:
          description: Dollars a year.
          type:
          - number
          - 'null'
        due_to_net_salvage:
          description: Dollars a year.
          type:
          - number
          - 'null'
        due_to_retirement_date:
          description: Dollars a year.
          type:
          - number
          - 'null'
        due_to_procedure:
          description: Dollars a year.
          type:
          - number
          - 'null'
        due_to_other:
          description: Dollars a year.
          type:
          - number
          - 'null'
        cost:
          description: Original cost of the plant in service, in dollars.
          type:
          - number
          - 'null'
        present_accrual:
          description: Dollars a year.
          type:
          - number
          - 'null'
        annual_accrual:
          description: Dollars a year.
          type:
          - number
          - 'null'
        book_reserve:
          description: Dollars.
          type:
          - number
          - 'null'
        allocated_reserve:
          description: The book reserve after any redistribution.
          type:
          - number
          - 'null'
        calculated_accrued:
          description: The theoretical reserve, in dollars.
          type:
          - number
          - 'null'
        imbalance:
          description: '`allocated_reserve` less `calculated_accrued`.'
          type:
          - number
          - 'null'
        future_accruals:
          description: Dollars.
          type:
          - number
          - 'null'
        dismantlement:
          description: Escalated to the retirement date, in dollars.
          type:
          - number
          - 'null'
        life_accrual:
          description: Dollars a year.
          type:
          - number
          - 'null'
        removal_accrual:
          description: Dollars a year.
          type:
          - number
          - 'null'
        salvage_accrual:
          description: Dollars a year.
          type:
          - number
          - 'null'
        imbalance_amortization:
          description: Dollars a year.
          type:
          - number
          - 'null'
        rate_percent:
          description: 'Percent: 2.5 is 2.5%.'
          type:
          - number
          - 'null'
        remaining_life:
          description: Years.
          type:
          - number
          - 'null'
        present_rate_percent:
          description: 'Percent: 2.5 is 2.5%.'
          type:
          - number
          - 'null'
        account_count:
          type: integer
        incomplete_count:
          type: integer
        depreciable_cost:
          description: Dollars.
          type:
          - number
          - 'null'
      required:
      - complete
      - change
      - due_to_life
      - due_to_curve_shape
      - due_to_net_salvage
      - due_to_retirement_date
      - due_to_procedure
      - due_to_other
      - cost
      - present_accrual
      - annual_accrual
      - book_reserve
      - allocated_reserve
      - calculated_accrued
      - imbalance
      - future_accruals
      - dismantlement
      - life_accrual
      - removal_accrual
      - salvage_accrual
      - imbalance_amortization
      - rate_percent
      - remaining_life
      - present_rate_percent
      - account_count
      - incomplete_count
      - depreciable_cost
      type: object
    Transaction:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        account:
          type: integer
        vintage:
          type:
          - integer
          - 'null'
          maximum: 2200
          minimum: 1800
        year:
          type: integer
          minimum: 0
          format: int64
        type:
          enum:
          - addition
          - retirement
          - transfer
          - sale
          - acquisition
          - adjustment
          - gross_salvage
          - cost_of_removal
          - balance
          - salvage_base
          type: string
          description: |-
            * `addition` - Addition
            * `retirement` - Retirement
            * `transfer` - Transfer
            * `sale` - Sale
            * `acquisition` - Acquisition
            * `adjustment` - Adjustment
            * `gross_salvage` - Gross salvage
            * `cost_of_removal` - Cost of removal
            * `balance` - Balance
            * `salvage_base` - Retirement per salvage records
        amount:
          type: number
          format: double
          exclusiveMaximum: 10000000000000
          exclusiveMinimum: -10000000000000
        quantity:
          type:
          - number
          - 'null'
          format: double
        code:
          type: string
          description: As in the source.
          maxLength: 100
        description:
          type: string
          maxLength: 200
        batch:
          type: integer
        source_file:
          type: string
        row:
          type:
          - integer
          - 'null'
          minimum: 0
          format: int64
          description: In the source file.
        corrections:
          type: array
          items:
            type: integer
        exclusions:
          type: array
          items:
            type: integer
        retirement_class:
          enum:
          - outlier
          - final
          - reimbursed
          - sale
          - regular
          - ''
          type: string
          description: |-
            * `outlier` - Outlier
            * `final` - Final
            * `reimbursed` - Reimbursed
            * `sale` - Sale
            * `regular` - Regular
      required:
      - account
      - amount
      - batch
      - corrections
      - exclusions
      - id
      - source_file
      - type
      - vintage
      - year
    TrendParametersRequest:
      additionalProperties: false
      properties:
        transfers:
          description: For an unaged account's transfers and adjustments. The default
            is `"pro_rata"`.
          enum:
          - pro_rata
          - as_additions
          title: Age of unaged transfers
          type: string
        opening_age:
          anyOf:
          - exclusiveMaximum: 100
            minimum: 0
            type: number
          - type: 'null'
          description: Takes an unaged opening balance as one vintage, this many years
            old.
          title: Age of the opening balance
        opening_growth_percent:
          anyOf:
          - maximum: 30.0
            minimum: -10.0
            type: number
          - type: 'null'
          description: Or spreads it over earlier additions that grew by this much
            a year. By default, as the balance grew in the record's first ten years.
          title: Growth before the record (%)
        test_band:
          anyOf:
          - maxItems: 2
            minItems: 2
            prefixItems:
            - maximum: 2300
              minimum: 1800
              type: integer
            - maximum: 2300
              minimum: 1800
              type: integer
            type: array
          - type: 'null'
          description: The years to match. By default, the whole record.
          title: Test band
        drift:
          description: From the first vintage to the last. The default is `"linear"`.
          enum:
          - linear
          - percent
          title: Life changes
          type: string
        measure:
          description: Units need a quantity on every entry. The default is `"dollars"`.
          enum:
          - dollars
          - units
          title: Measured in
          type: string
        curve_set:
          description: The curve types to try. The default is `"iowa"`.
          enum:
          - iowa
          - iowa_base
          - h
          - uploaded
          - all
          title: Curves
          type: string
        curves:
          description: 'In place of a set, types of any family: R2, h1.50, Weibull(3).'
          items:
            maxLength: 500
            type: string
          maxItems: 100
          title: Only these types
          type: array
      title: TrendParametersRequest
      type: object
    TurnoverIndications:
      properties:
        period:
          description: Years of retirements, summed backwards, that use up the balance
            before them. Years. Null where the record gives none.
          type:
          - number
          - 'null'
        growth:
          description: 'Of the balance over the period: 0.03 is 3% a year.'
          type:
          - number
          - 'null'
        corrected_period:
          description: Corrected for growth with the curve type. Years. Null where
            the record gives none.
          type:
          - number
          - 'null'
        half_cycle:
          description: The balance half a life ago over today's retirements. Years.
            Null where the record gives none.
          type:
          - number
          - 'null'
        asymptotic:
          description: From the limits of the addition and retirement ratios. Years.
            Null where the record gives none.
          type:
          - number
          - 'null'
        geometric_mean:
          description: From the means of those two ratios. Years. Null where the record
            gives none.
          type:
          - number
          - 'null'
      required:
      - period
      - growth
      - corrected_period
      - half_cycle
      - asymptotic
      - geometric_mean
      type: object
    TurnoverParametersRequest:
      additionalProperties: false
      properties:
        test_band:
          anyOf:
          - maxItems: 2
            minItems: 2
            prefixItems:
            - maximum: 2300
              minimum: 1800
              type: integer
            - maximum: 2300
              minimum: 1800
              type: integer
            type: array
          - type: 'null'
          description: By default, the last 10 years.
          title: Test band
        curve:
          anyOf:
          - maxLength: 250
            type: string
          - type: 'null'
          description: Such as R2.5. By default, the type that SPR ranks first.
          title: Curve type
        measure:
          description: Units need a quantity on every entry. The default is `"dollars"`.
          enum:
          - dollars
          - units
          title: Measured in
          type: string
      title: TurnoverParametersRequest
      type: object
    TurnoverResult:
      properties:
        warnings:
          description: Doubts about the result.
          items:
            $ref: '#/components/schemas/Notice'
          type: array
        test_band:
          description: Its first and last year.
          items:
            description: A calendar year.
            type: integer
          type: array
        curve:
          description: The type alone, as `R2`.
          type: string
        lives:
          $ref: '#/components/schemas/TurnoverIndications'
          description: Over the whole test band.
        years:
          items:
            $ref: '#/components/schemas/TurnoverYear'
          type: array
      required:
      - warnings
      - test_band
      - curve
      - lives
      - years
      type: object
      description: The result of `turnover`.
    TurnoverYear:
      properties:
        period:
          description: Years of retirements, summed backwards, that use up the balance
            before them. Years. Null where the record gives none.
          type:
          - number
          - 'null'
        growth:
          description: 'Of the balance over the period: 0.03 is 3% a year.'
          type:
          - number
          - 'null'
        corrected_period:
          description: Corrected for growth with the curve type. Years. Null where
            the record gives none.
          type:
          - number
          - 'null'
        half_cycle:
          description: The balance half a life ago over today's retirements. Years.
            Null where the record gives none.
          type:
          - number
          - 'null'
        asymptotic:
          description: From the limits of the addition and retirement ratios. Years.
            Null where the record gives none.
          type:
          - number
          - 'null'
        geometric_mean:
          description: From the means of those two ratios. Years. Null where the record
            gives none.
          type:
          - number
          - 'null'
        year:
          description: A calendar year.
          type: integer
      required:
      - period
      - growth
      - corrected_period
      - half_cycle
      - asymptotic
      - geometric_mean
      - year
      type: object
    UncertaintyParametersRequest:
      additionalProperties: false
      properties:
        transfers:
          description: For an unaged account's transfers and adjustments. The default
            is `"pro_rata"`.
          enum:
          - pro_rata
          - as_additions
          title: Age of unaged transfers
          type: string
        opening_age:
          anyOf:
          - exclusiveMaximum: 100
            minimum: 0
            type: number
          - type: 'null'
          description: Takes an unaged opening balance as one vintage, this many years
            old.
          title: Age of the opening balance
        opening_growth_percent:
          anyOf:
          - maximum: 30.0
            minimum: -10.0
            type: number
          - type: 'null'
          description: Or spreads it over earlier additions that grew by this much
            a year. By default, as the balance grew in the record's first ten years.
          title: Growth before the record (%)
        experience:
          anyOf:
          - maxItems: 2
            minItems: 2
            prefixItems:
            - maximum: 2300
              minimum: 1800
              type: integer
            - maximum: 2300
              minimum: 1800
              type: integer
            type: array
          - type: 'null'
          description: The years of activity; by default, all.
          title: Experience band
        placement:
          anyOf:
          - maxItems: 2
            minItems: 2
            prefixItems:
            - maximum: 2300
              minimum: 1800
              type: integer
            - maximum: 2300
              minimum: 1800
              type: integer
            type: array
          - type: 'null'
          description: An aged account's vintages; by default, all.
          title: Placement band
        measure:
          description: Units tell more than lumpy dollars do. The default is `"auto"`.
          enum:
          - auto
          - dollars
          - units
          title: Measured in
          type: string
        curve_set:
          description: The curve types to try. The default is `"iowa"`.
          enum:
          - iowa
          - iowa_base
          - h
          - uploaded
          - all
          title: Curves
          type: string
        curves:
          description: 'In place of a set, types of any family: R2, h1.50, Weibull(3).'
          items:
            maxLength: 500
            type: string
          maxItems: 100
          title: Only these types
          type: array
        final_retirement:
          anyOf:
          - format: date
            type: string
          - type: 'null'
          description: 'For life-span property: all that is left retires on this day.'
          title: Probable retirement date
        terminal_net_salvage_percent:
          anyOf:
          - maximum: 100
            minimum: -1000
            type: number
          - type: 'null'
          description: For the plant left on the retirement date, apart from any dismantlement
            cost. By default, the same as net salvage.
          title: Terminal net salvage (%)
        dismantlement_cost:
          anyOf:
          - maximum: 10000000000000.0
            minimum: 0
            type: number
          - type: 'null'
          description: Spent on the retirement date, on top of terminal net salvage.
          title: Dismantlement cost ($)
        dismantlement_year:
          anyOf:
          - maximum: 2300
            minimum: 1800
            type: integer
          - type: 'null'
          description: The year whose dollars the cost is in. By default, the study
            year.
          title: Year of the dismantlement estimate
        escalation_percent:
          anyOf:
          - maximum: 20
            minimum: 0
            type: number
          - type: 'null'
          description: Carries the dismantlement cost forward to the retirement date.
          title: Escalation (% a year)
        level:
          description: 'How often a range should hold the truth: 0.9 for 90%. The
            default is `0.9`.'
          maximum: 0.99
          minimum: 0.5
          title: Level
          type: number
        compare:
          description: 'Such as the present and the proposed: 50-R2, 55-R2.5.'
          items:
            maxLength: 500
            type: string
          maxItems: 8
          title: Curves to test
          type: array
        net_salvage_percent:
          description: For the reserve and the accrual. The default is `0`.
          maximum: 100
          minimum: -1000
          title: Net salvage (%)
          type: number
        book_reserve:
          anyOf:
          - maximum: 10000000000000.0
            minimum: -10000000000000.0
            type: number
          - type: 'null'
          description: For the accrual. By default, each curve's own theoretical reserve.
          title: Book reserve ($)
        procedure:
          description: How plant is grouped by life. The default is `"alg"`.
          enum:
          - alg
          - vg
          - elg
          - elg_annual
          title: Procedure
          type: string
        technique:
          description: Whole life ignores the book reserve. The default is `"remaining_life"`.
          enum:
          - remaining_life
          - whole_life
          title: Technique
          type: string
        minimum_remaining_life:
          description: A floor under every vintage. The default is `0`.
          maximum: 100
          minimum: 0
          title: Minimum remaining life
          type: number
        seed:
          description: The same seed gives the same result. The default is `0`.
          exclusiveMaximum: 4294967296
          minimum: 0
          title: Seed
          type: integer
      title: UncertaintyParametersRequest
      type: object
    UncertaintyResult:
      properties:
        warnings:
          description: Doubts about the result.
          items:
            $ref: '#/components/schemas/Notice'
          type: array
        level:
          description: 'How often a range should hold the truth: 0.9 is 90%.'
          type: number
        measure:
          enum:
          - dollars
          - units
          type: string
        experience:
          description: Its first and last year.
          items:
            description: A calendar year.
            type: integer
          type: array
        independent_retirements:
          description: How many separate events the retirements are worth, allowing
            for lumps.
          type: number
        life:
          $ref: '#/components/schemas/RangeOfYears'
          description: Over all curve types.
        remaining_life:
          anyOf:
          - $ref: '#/components/schemas/RangeOfYears'
          - type: 'null'
        theoretical_reserve:
          $ref: '#/components/schemas/RangeOfDollars'
        annual_accrual:
          $ref: '#/components/schemas/RangeOfDollars'
        net_salvage_percent:
          description: 'Percent: 2.5 is 2.5%.'
          type: number
        book_reserve:
          description: If null, each curve's theoretical reserve is used. Dollars.
          type:
          - number
          - 'null'
        types:
          description: Most plausible first.
          items:
            $ref: '#/components/schemas/WeighedCurveType'
          type: array
        band:
          items:
            $ref: '#/components/schemas/SurvivorRange'
          type: array
        observed:
          anyOf:
          - $ref: '#/components/schemas/ObservedTable'
          - type: 'null'
          description: Null for an unaged record.
        compared:
          items:
            $ref: '#/components/schemas/ComparedCurve'
          type: array
      required:
      - warnings
      - level
      - measure
      - experience
      - independent_retirements
      - life
      - remaining_life
      - theoretical_reserve
      - annual_accrual
      - net_salvage_percent
      - book_reserve
      - types
      - band
      - observed
      - compared
      type: object
      description: The result of `uncertainty`.
    Unit:
      type: object
      properties:
        site:
          type: string
        unit:
          type: string
          default: ''
        accounts:
          type: array
          items:
            type: integer
          readOnly: true
        life_span:
          allOf:
          - $ref: '#/components/schemas/LifeSpan'
          description: 'Read: what the accounts agree on. Written: only what changes.
            The dismantlement cost is the whole unit''s, and is shared among its accounts
            by cost.'
        revision:
          type: integer
          minimum: 0
          description: As last read; otherwise 409.
      required:
      - accounts
      - life_span
      - revision
      - site
    UnitRequest:
      type: object
      properties:
        site:
          type: string
        unit:
          type: string
        life_span:
          allOf:
          - $ref: '#/components/schemas/LifeSpanRequest'
          description: 'Read: what the accounts agree on. Written: only what changes.
            The dismantlement cost is the whole unit''s, and is shared among its accounts
            by cost.'
        revision:
          type: integer
          minimum: 0
          description: As last read; otherwise 409.
      required:
      - life_span
      - revision
      - site
    UploadRequest:
      type: object
      properties:
        allow_duplicates:
          type: boolean
          description: Commit even if the file, or its years, are in the ledger. The
            default is `false`.
        utility:
          type: integer
        file:
          type: string
          format: binary
        options:
          $ref: '#/components/schemas/ReadOptionsRequest'
        mapping:
          type: integer
        commit:
          type: boolean
          description: Commit at once, unless the file is refused or needs an answer.
            The default is `false`.
      required:
      - file
      - utility
    UploadedCurve:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        organization:
          type: integer
        name:
          type: string
          maxLength: 40
        source:
          type: string
          description: Where the figures come from. Exhibits cite this.
          maxLength: 300
        replaces_iowa:
          type: boolean
          description: It is named as an Iowa curve, and is used in that curve's place.
        ages:
          type: array
          items:
            type: number
            format: double
          description: Rising from 0, in years or in percent of average life.
          maxItems: 5000
        percent_surviving:
          type: array
          items:
            type: number
            format: double
          description: From 100 down to 0.
          maxItems: 5000
      required:
      - ages
      - id
      - name
      - organization
      - percent_surviving
      - source
    UploadedCurveRequest:
      type: object
      properties:
        organization:
          type: integer
        name:
          type: string
          minLength: 1
          maxLength: 40
        source:
          type: string
          minLength: 1
          description: Where the figures come from. Exhibits cite this.
          maxLength: 300
        replaces_iowa:
          type: boolean
          description: It is named as an Iowa curve, and is used in that curve's place.
        ages:
          type: array
          items:
            type: number
            format: double
          description: Rising from 0, in years or in percent of average life.
          maxItems: 5000
        percent_surviving:
          type: array
          items:
            type: number
            format: double
          description: From 100 down to 0.
          maxItems: 5000
      required:
      - ages
      - name
      - organization
      - percent_surviving
      - source
    User:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        email:
          type: string
          format: email
          readOnly: true
        email_verified:
          type: boolean
          readOnly: true
          description: Shown by a mailed link or by the sign-in provider.
        name:
          type: string
          maxLength: 150
        is_operator:
          type: boolean
          readOnly: true
          description: Runs the installation. Gives no access to any study.
      required:
      - email
      - email_verified
      - id
      - is_operator
    Utility:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        organization:
          type: integer
        name:
          type: string
          maxLength: 200
        is_simulated:
          type: boolean
          readOnly: true
      required:
      - id
      - is_simulated
      - name
      - organization
    UtilityRequest:
      type: object
      properties:
        organization:
          type: integer
        name:
          type: string
          minLength: 1
          maxLength: 200
      required:
      - name
      - organization
    Version:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        study:
          type: integer
          readOnly: true
        number:
          type: integer
          readOnly: true
        digest:
          type: string
          readOnly: true
          description: The SHA-256 of the archive's manifest.
        utility_name:
          type: string
          readOnly: true
        title:
          type: string
          readOnly: true
        year:
          type: integer
          readOnly: true
        note:
          type: string
          readOnly: true
          description: What this version is, or what it amends.
        annual_accrual:
          type: number
          format: double
          readOnly: true
          description: The total proposed, in dollars.
        filed_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - annual_accrual
      - digest
      - filed_at
      - id
      - note
      - number
      - study
      - title
      - utility_name
      - year
    VersionDifference:
      properties:
        warnings:
          description: Doubts about the result.
          items:
            $ref: '#/components/schemas/Notice'
          type: array
        accounts:
          items:
            $ref: '#/components/schemas/AccountDifference'
          type: array
        groups:
          items:
            $ref: '#/components/schemas/GroupDifference'
          type: array
        totals:
          $ref: '#/components/schemas/Difference'
        complete_totals:
          $ref: '#/components/schemas/Difference'
        changes:
          items:
            $ref: '#/components/schemas/ChangedStatement'
          type: array
      required:
      - warnings
      - accounts
      - groups
      - totals
      - complete_totals
      - changes
      type: object
    Vintage:
      type: object
      properties:
        vintage:
          type: integer
        opening:
          type: number
          format: double
        additions:
          type: number
          format: double
        retirements:
          type: number
          format: double
        other:
          type: number
          format: double
        surviving:
          type: number
          format: double
        surviving_units:
          type:
          - number
          - 'null'
          format: double
        excluded_from_life:
          type: boolean
        excluded_from_salvage:
          type: boolean
      required:
      - additions
      - excluded_from_life
      - excluded_from_salvage
      - opening
      - other
      - retirements
      - surviving
      - surviving_units
      - vintage
    VintageAccrual:
      description: One vintage's accrual. The lives and `calculated_accrued` are null
        without a curve.
      properties:
        vintage:
          description: The year of placement.
          type: integer
        age:
          description: Years.
          type: number
        cost:
          description: Dollars.
          type: number
        average_life:
          description: Years.
          type:
          - number
          - 'null'
        reserve_ratio:
          description: The part of life used up. Since 0.3.0.
          type:
          - number
          - 'null'
        calculated_accrued:
          description: 'The theoretical reserve: cost less net salvage, times the
            part of life used up. Dollars.'
          type:
          - number
          - 'null'
        allocated_reserve:
          description: The book reserve, shared in proportion to calculated accrued,
            up to each vintage's cost less net salvage. Dollars.
          type: number
        future_accruals:
          description: Cost less net salvage and the allocated reserve. Dollars.
          type: number
        remaining_life:
          description: Years.
          type:
          - number
          - 'null'
        annual_accrual:
          description: Dollars a year.
          type: number
        imbalance_amortization:
          description: Dollars a year.
          type: number
      required:
      - vintage
      - age
      - cost
      - average_life
      - calculated_accrued
      - allocated_reserve
      - future_accruals
      - remaining_life
      - annual_accrual
      - imbalance_amortization
      type: object
    WeibullFitEstimate:
      description: One Weibull fit. Only that by likelihood has standard errors, `log_scale`
        and `median`.
      properties:
        curve:
          description: The name to select it by. Null if the fit gives no curve.
          type:
          - string
          - 'null'
        life:
          description: Years.
          type:
          - number
          - 'null'
        mean_absolute:
          description: Between the fitted and the observed curve, in points of percent
            surviving.
          type: number
        mean_squared:
          description: The mean of those gaps, each squared.
          type: number
        largest:
          description: The widest gap at any age.
          type: number
        strays:
          description: Whether it misses the record too widely to select.
          type: boolean
        line:
          $ref: '#/components/schemas/SurvivorLine'
        method:
          enum:
          - likelihood
          - order_statistics
          type: string
        label:
          type: string
        shape:
          description: Above 1, plant retires faster as it ages.
          type: number
        scale:
          description: The age at which 36.8% survive. Years.
          type:
          - number
          - 'null'
        shape_error:
          type: number
        log_scale:
          description: The log of the age at which 36.8% survive.
          type: number
        log_scale_error:
          type: number
        covariance:
          type: number
        median:
          description: Years.
          type:
          - number
          - 'null'
        median_error:
          description: Years.
          type:
          - number
          - 'null'
        life_error:
          description: Years.
          type:
          - number
          - 'null'
      required:
      - curve
      - life
      - mean_absolute
      - mean_squared
      - largest
      - strays
      - line
      - method
      - label
      - shape
      - scale
      type: object
    WeibullFitParametersRequest:
      additionalProperties: false
      properties:
        experience:
          anyOf:
          - maxItems: 2
            minItems: 2
            prefixItems:
            - maximum: 2300
              minimum: 1800
              type: integer
            - maximum: 2300
              minimum: 1800
              type: integer
            type: array
          - type: 'null'
          description: The years of activity; by default, all.
          title: Experience band
        placement:
          anyOf:
          - maxItems: 2
            minItems: 2
            prefixItems:
            - maximum: 2300
              minimum: 1800
              type: integer
            - maximum: 2300
              minimum: 1800
              type: integer
            type: array
          - type: 'null'
          description: The vintages; by default, all.
          title: Placement band
        measure:
          description: Units need a quantity on every entry. The default is `"dollars"`.
          enum:
          - dollars
          - units
          title: Measured in
          type: string
        t_cut:
          anyOf:
          - exclusiveMinimum: 0
            maximum: 500
            type: number
          - type: 'null'
          description: Leave later points out of the fit.
          title: T-cut age
        t_cut_percent:
          anyOf:
          - exclusiveMinimum: 0
            maximum: 100
            type: number
          - type: 'null'
          description: Leave out the tail whose exposures are below this share of
            the largest.
          title: T-cut, % of exposures
        lump:
          anyOf:
          - maximum: 1000000000000.0
            minimum: 0.01
            type: number
          - type: 'null'
          description: Sets the errors and tests. By default one unit; in dollars,
            it is estimated.
          title: Amount that retires as one
      title: WeibullFitParametersRequest
      type: object
    WeibullFitResult:
      properties:
        method:
          enum:
          - retirement_rate
          - original_group
          - composite_original_group
          - multiple_original_group
          - individual_unit
          type: string
        measure:
          enum:
          - dollars
          - units
          type: string
        experience:
          description: Its first and last year.
          items:
            description: A calendar year.
            type: integer
          type: array
        placement:
          description: Its first and last year.
          items:
            description: A calendar year.
            type: integer
          type: array
        rows:
          description: One for each age interval.
          items:
            $ref: '#/components/schemas/ObservedInterval'
          type: array
        end:
          $ref: '#/components/schemas/ObservedPoint'
        warnings:
          description: Doubts about the result.
          items:
            $ref: '#/components/schemas/Notice'
          type: array
        last_fitted_age:
          description: Years.
          type: number
        determined:
          description: False if too little has retired.
          type: boolean
        lump:
          description: The amount that retires as one.
          type: number
        fits:
          items:
            $ref: '#/components/schemas/WeibullFitEstimate'
          type: array
      required:
      - method
      - measure
      - experience
      - placement
      - rows
      - end
      - warnings
      - last_fitted_age
      - determined
      - fits
      type: object
      description: The result of `weibull-fit`.
    WeighedCurveType:
      properties:
        curve:
          description: The type alone, as `R2`.
          type: string
        probability:
          description: The chance, from 0 to 1, that it is the best of those tried.
          type: number
        life:
          $ref: '#/components/schemas/RangeOfYears'
      required:
      - curve
      - probability
      - life
      type: object
    WhiteSummary:
      description: The mean, scatter and error of one parameter's estimates, over
        many vintages.
      properties:
        mean:
          type: number
        sd:
          type: number
        bias:
          type: number
        rmse:
          type: number
      required:
      - mean
      - sd
      - bias
      - rmse
      type: object
    WhiteTableCell:
      description: One estimator and weighting, on `vintages` of `units` each, against
        the `true` value.
      properties:
        table:
          type: integer
        model:
          type: string
        censored_at:
          description: Years.
          type:
          - number
          - 'null'
        vintages:
          type: integer
        units:
          type: integer
        estimator:
          type: string
        weighting:
          type: string
        parameter:
          type: string
        'true':
          type: number
        ours:
          $ref: '#/components/schemas/WhiteSummary'
        printed:
          $ref: '#/components/schemas/WhiteSummary'
        standard_errors_apart:
          description: The two means, in his standard errors.
          type: number
      required:
      - table
      - model
      - censored_at
      - vintages
      - units
      - estimator
      - weighting
      - parameter
      - 'true'
      - ours
      - printed
      - standard_errors_apart
      type: object
    WholeVersion:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        study:
          type: integer
          readOnly: true
        number:
          type: integer
          readOnly: true
        digest:
          type: string
          readOnly: true
          description: The SHA-256 of the archive's manifest.
        utility_name:
          type: string
          readOnly: true
        title:
          type: string
          readOnly: true
        year:
          type: integer
          readOnly: true
        note:
          type: string
          readOnly: true
          description: What this version is, or what it amends.
        annual_accrual:
          type: number
          format: double
          readOnly: true
          description: The total proposed, in dollars.
        filed_at:
          type: string
          format: date-time
          readOnly: true
        contents:
          allOf:
          - $ref: '#/components/schemas/Contents'
          description: The archive's `study.json`.
        has_detail:
          type: boolean
          description: Whether you are shown single transactions.
        attachments:
          type: array
          items:
            type: string
        corrected_figures:
          type:
          - array
          - 'null'
          items:
            $ref: '#/components/schemas/CorrectedFigures'
          description: What today's rules would change; null while that is not known.
      required:
      - annual_accrual
      - attachments
      - contents
      - corrected_figures
      - digest
      - filed_at
      - has_detail
      - id
      - note
      - number
      - study
      - title
      - utility_name
      - year
    WithdrawalRequest:
      type: object
      properties:
        reason:
          type: string
          minLength: 1
          maxLength: 1000
      required:
      - reason
    Workers:
      type: object
      properties:
        processes:
          type: array
          items:
            $ref: '#/components/schemas/Process'
          description: The living workers, and the sweep.
        queues:
          type: array
          items:
            $ref: '#/components/schemas/QueueLength'
          description: Of all organizations together.
      required:
      - processes
      - queues
    Year:
      type: object
      properties:
        year:
          type: integer
        beginning:
          type: number
          format: double
        opening:
          type: number
          format: double
          description: Plant whose earlier history is not on record.
        additions:
          type: number
          format: double
        retirements:
          type: number
          format: double
        transfers:
          type: number
          format: double
        sales:
          type: number
          format: double
        acquisitions:
          type: number
          format: double
        adjustments:
          type: number
          format: double
        balance:
          type: number
          format: double
        book_balance:
          type:
          - number
          - 'null'
          format: double
          description: As the records state it.
        difference:
          type:
          - number
          - 'null'
          format: double
          description: '`book_balance` less `balance`.'
        gross_salvage:
          type: number
          format: double
        cost_of_removal:
          type: number
          format: double
        salvage_base:
          type: number
          format: double
          description: Retirements as a salvage table gives them. They do not change
            plant.
      required:
      - acquisitions
      - additions
      - adjustments
      - balance
      - beginning
      - book_balance
      - cost_of_removal
      - difference
      - gross_salvage
      - opening
      - retirements
      - sales
      - salvage_base
      - transfers
      - year
    YearEnd:
      properties:
        year:
          description: A calendar year.
          type: integer
        balance:
          description: Dollars.
          type: number
        reserve:
          description: Dollars.
          type: number
      required:
      - year
      - balance
      - reserve
      type: object
    Error:
      type: object
      required:
      - detail
      properties:
        detail:
          type: string
          description: The cause, for people.
        fields:
          type: object
          additionalProperties:
            type: array
            items:
              type: string
          description: By name, if particular fields are at fault.
  securitySchemes:
    cookieAuth:
      type: apiKey
      in: cookie
      name: sessionid
    link:
      type: apiKey
      in: header
      name: Authorization
      description: '`Link ` and the last part of a read-only link''s address.'
    token:
      type: http
      scheme: bearer
  responses:
    Refused:
      description: Refused.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
tags:
- name: Plant records
  description: Utilities, their accounts, and what has been imported into them.
- name: Importing
  description: Upload a file, review how it was read, and commit it as a batch.
- name: Auditing
  description: Findings in the records, and the decisions taken about them.
- name: Analyses
  description: A run is one kind of analysis of one account, kept with its parameters
    and result.
- name: Studies
  description: 'A study of one year: its automatic estimates, schedules and forecasts.'
- name: Selections
  description: The curve and net salvage chosen for one account, and why.
- name: Filing
  description: The report, and versions that never change once they are filed.
- name: Review
  description: Sharing a version, questions about it, and counter-studies.
- name: Jobs
  description: Work that is queued, running or ended, and the workers.
- name: People
  description: Organizations, their members, tokens and the audit log.
