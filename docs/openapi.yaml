openapi: 3.1.0
info:
  title: Hullbook
  version: '1'
  description: Ships, their gauging campaigns, the statutory outcome and signed reports.
paths:
  /api/v1/schema/:
    get:
      operationId: get_schema
      summary: Read this schema
      tags:
      - General
      parameters:
      - in: query
        name: format
        schema:
          enum:
          - json
          - yaml
          type: string
          default: json
      responses:
        '200':
          description: OK
          content:
            application/json: {}
            application/yaml:
              schema:
                type: string
                format: binary
        '400':
          $ref: '#/components/responses/Problem400'
        '429':
          $ref: '#/components/responses/Problem429'
        '500':
          $ref: '#/components/responses/Problem500'
        '503':
          $ref: '#/components/responses/Problem503'
      security: []
  /api/v1/me/:
    get:
      operationId: get_caller
      summary: Say whose token this is
      tags:
      - General
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Caller'
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '406':
          $ref: '#/components/responses/Problem406'
        '429':
          $ref: '#/components/responses/Problem429'
        '500':
          $ref: '#/components/responses/Problem500'
        '503':
          $ref: '#/components/responses/Problem503'
      security:
      - token: []
  /api/v1/organisations/:
    get:
      operationId: list_organisations
      summary: List organisations
      description: Lists your own organisation. A class society also gets the owners
        and firms that it works with.
      tags:
      - General
      parameters:
      - in: query
        name: kind
        schema:
          type: string
          enum:
          - society
          - owner
          - firm
        description: The kind of organisation
      - in: query
        name: limit
        schema:
          maximum: 500
          minimum: 1
          type: integer
          default: 100
        description: The most rows on a page
      - in: query
        name: cursor
        schema:
          maximum: 999999999999999999
          minimum: 1
          type: integer
        description: Where a page starts. Follow `next`, which holds it
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/OrganisationRowPage'
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '406':
          $ref: '#/components/responses/Problem406'
        '429':
          $ref: '#/components/responses/Problem429'
        '500':
          $ref: '#/components/responses/Problem500'
        '503':
          $ref: '#/components/responses/Problem503'
      security:
      - token: []
  /api/v1/ships/:
    get:
      operationId: list_ships
      summary: List ships
      description: Lists the particulars of each ship that you may see.
      tags:
      - Ships
      parameters:
      - in: query
        name: imo
        schema:
          type: string
          minLength: 1
        description: The IMO number
      - in: query
        name: name
        schema:
          type: string
          minLength: 1
        description: Part of the name
      - in: query
        name: type
        schema:
          type: string
          enum:
          - bulk_carrier
          - ore_carrier
          - combination_carrier
          - oil_tanker
        description: The type of ship
      - in: query
        name: flag
        schema:
          type: string
          minLength: 1
        description: The flag's code
      - in: query
        name: owner
        schema:
          type: string
          minLength: 1
        description: The owner's slug
      - in: query
        name: archived
        schema:
          type: string
          enum:
          - 'true'
          - 'false'
        description: Whether it is archived
      - in: query
        name: limit
        schema:
          maximum: 500
          minimum: 1
          type: integer
          default: 100
        description: The most rows on a page
      - in: query
        name: cursor
        schema:
          maximum: 999999999999999999
          minimum: 1
          type: integer
        description: Where a page starts. Follow `next`, which holds it
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ShipRowPage'
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '406':
          $ref: '#/components/responses/Problem406'
        '429':
          $ref: '#/components/responses/Problem429'
        '500':
          $ref: '#/components/responses/Problem500'
        '503':
          $ref: '#/components/responses/Problem503'
      security:
      - token: []
    post:
      operationId: add_ship
      summary: Add a ship
      description: Only a class society's surveyor may add a ship. The ship enters
        that society's class.
      tags:
      - Ships
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]{0,253}[!-~])?$
        description: Makes the request safe to send again
      requestBody:
        content:
          application/json:
            schema:
              anyOf:
              - $ref: '#/components/schemas/OwnedBulkCarrier'
              - $ref: '#/components/schemas/OwnedOilTanker'
        required: true
      responses:
        '201':
          description: Created
          content:
            application/json:
              schema:
                anyOf:
                - $ref: '#/components/schemas/BulkCarrierReply'
                - $ref: '#/components/schemas/OilTankerReply'
          headers:
            Location:
              schema:
                type: string
            Idempotent-Replayed:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '406':
          $ref: '#/components/responses/Problem406'
        '409':
          $ref: '#/components/responses/Problem409'
        '411':
          $ref: '#/components/responses/Problem411'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '500':
          $ref: '#/components/responses/Problem500'
        '503':
          $ref: '#/components/responses/Problem503'
      security:
      - token: []
  /api/v1/ships/{imo}/:
    get:
      operationId: get_ship
      summary: Read a ship
      tags:
      - Ships
      parameters:
      - in: path
        name: imo
        schema:
          type: string
          pattern: ^[0-9]{7}$
        description: The ship's IMO number
        required: true
      - in: header
        name: If-None-Match
        schema:
          type: string
        description: An ETag. 304 if it still holds
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                anyOf:
                - $ref: '#/components/schemas/BulkCarrierReply'
                - $ref: '#/components/schemas/OilTankerReply'
          headers:
            ETag:
              schema:
                type: string
        '304':
          description: Unchanged since the ETag in If-None-Match
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '404':
          $ref: '#/components/responses/Problem404'
        '406':
          $ref: '#/components/responses/Problem406'
        '429':
          $ref: '#/components/responses/Problem429'
        '500':
          $ref: '#/components/responses/Problem500'
        '503':
          $ref: '#/components/responses/Problem503'
      security:
      - token: []
    put:
      operationId: replace_ship
      summary: Replace a ship
      description: |-
        Only the ship's surveyor may change it.

        Open campaigns are assessed again, and accepted ones are not.
      tags:
      - Ships
      parameters:
      - in: path
        name: imo
        schema:
          type: string
          pattern: ^[0-9]{7}$
        description: The ship's IMO number
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you read. 412 if it is old
      requestBody:
        content:
          application/json:
            schema:
              anyOf:
              - $ref: '#/components/schemas/BulkCarrierReplacement'
              - $ref: '#/components/schemas/OilTankerReplacement'
        required: true
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                anyOf:
                - $ref: '#/components/schemas/BulkCarrierReply'
                - $ref: '#/components/schemas/OilTankerReply'
          headers:
            ETag:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '406':
          $ref: '#/components/responses/Problem406'
        '409':
          $ref: '#/components/responses/Problem409'
        '411':
          $ref: '#/components/responses/Problem411'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '429':
          $ref: '#/components/responses/Problem429'
        '500':
          $ref: '#/components/responses/Problem500'
        '503':
          $ref: '#/components/responses/Problem503'
      security:
      - token: []
    delete:
      operationId: delete_ship
      summary: Delete a ship that was entered in error
      description: The ship's surveyor deletes it with its drafts, if no campaign
        was ever submitted.
      tags:
      - Ships
      parameters:
      - in: path
        name: imo
        schema:
          type: string
          pattern: ^[0-9]{7}$
        description: The ship's IMO number
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you read. 412 if it is old
      responses:
        '204':
          description: No Content
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '411':
          $ref: '#/components/responses/Problem411'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '429':
          $ref: '#/components/responses/Problem429'
        '500':
          $ref: '#/components/responses/Problem500'
        '503':
          $ref: '#/components/responses/Problem503'
      security:
      - token: []
  /api/v1/ships/{imo}/imo/:
    post:
      operationId: correct_imo_number
      summary: Correct a ship's IMO number
      description: |-
        The ship's surveyor corrects the number, if no campaign is submitted or accepted.

        `Location` gives the ship's new address.
      tags:
      - Ships
      parameters:
      - in: path
        name: imo
        schema:
          type: string
          pattern: ^[0-9]{7}$
        description: The ship's IMO number
        required: true
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]{0,253}[!-~])?$
        description: Makes the request safe to send again
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you read. 412 if it is old
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ImoCorrection'
        required: true
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                anyOf:
                - $ref: '#/components/schemas/BulkCarrierReply'
                - $ref: '#/components/schemas/OilTankerReply'
          headers:
            ETag:
              schema:
                type: string
            Idempotent-Replayed:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '406':
          $ref: '#/components/responses/Problem406'
        '409':
          $ref: '#/components/responses/Problem409'
        '411':
          $ref: '#/components/responses/Problem411'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '500':
          $ref: '#/components/responses/Problem500'
        '503':
          $ref: '#/components/responses/Problem503'
      security:
      - token: []
  /api/v1/ships/{imo}/archive/:
    post:
      operationId: archive_ship
      summary: Archive a ship
      description: The ship's surveyor archives it. It leaves the fleet and the reminders,
        and takes no new campaign.
      tags:
      - Ships
      parameters:
      - in: path
        name: imo
        schema:
          type: string
          pattern: ^[0-9]{7}$
        description: The ship's IMO number
        required: true
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]{0,253}[!-~])?$
        description: Makes the request safe to send again
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you read. 412 if it is old
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/Reasoned'
        required: true
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                anyOf:
                - $ref: '#/components/schemas/BulkCarrierReply'
                - $ref: '#/components/schemas/OilTankerReply'
          headers:
            ETag:
              schema:
                type: string
            Idempotent-Replayed:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '406':
          $ref: '#/components/responses/Problem406'
        '409':
          $ref: '#/components/responses/Problem409'
        '411':
          $ref: '#/components/responses/Problem411'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '500':
          $ref: '#/components/responses/Problem500'
        '503':
          $ref: '#/components/responses/Problem503'
      security:
      - token: []
  /api/v1/ships/{imo}/restore/:
    post:
      operationId: restore_ship
      summary: Restore an archived ship
      tags:
      - Ships
      parameters:
      - in: path
        name: imo
        schema:
          type: string
          pattern: ^[0-9]{7}$
        description: The ship's IMO number
        required: true
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]{0,253}[!-~])?$
        description: Makes the request safe to send again
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you read. 412 if it is old
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/RestoreRequest'
        required: false
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                anyOf:
                - $ref: '#/components/schemas/BulkCarrierReply'
                - $ref: '#/components/schemas/OilTankerReply'
          headers:
            ETag:
              schema:
                type: string
            Idempotent-Replayed:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '406':
          $ref: '#/components/responses/Problem406'
        '409':
          $ref: '#/components/responses/Problem409'
        '411':
          $ref: '#/components/responses/Problem411'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '500':
          $ref: '#/components/responses/Problem500'
        '503':
          $ref: '#/components/responses/Problem503'
      security:
      - token: []
  /api/v1/ships/{imo}/sale/:
    post:
      operationId: sell_ship
      summary: Record a ship's sale
      description: The ship's surveyor records a sale. Give a partner's slug as `owner`,
        or a name as `new_owner`.
      tags:
      - Ships
      parameters:
      - in: path
        name: imo
        schema:
          type: string
          pattern: ^[0-9]{7}$
        description: The ship's IMO number
        required: true
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]{0,253}[!-~])?$
        description: Makes the request safe to send again
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you read. 412 if it is old
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/OwnerChoice'
        required: true
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                anyOf:
                - $ref: '#/components/schemas/BulkCarrierReply'
                - $ref: '#/components/schemas/OilTankerReply'
          headers:
            ETag:
              schema:
                type: string
            Idempotent-Replayed:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '406':
          $ref: '#/components/responses/Problem406'
        '409':
          $ref: '#/components/responses/Problem409'
        '411':
          $ref: '#/components/responses/Problem411'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '500':
          $ref: '#/components/responses/Problem500'
        '503':
          $ref: '#/components/responses/Problem503'
      security:
      - token: []
  /api/v1/ships/{imo}/transfer/:
    post:
      operationId: make_transfer_code
      summary: Make a transfer code
      description: |-
        The ship's present society makes a transfer code, once no campaign is open.

        An earlier code stops working.
      tags:
      - Ships
      parameters:
      - in: path
        name: imo
        schema:
          type: string
          pattern: ^[0-9]{7}$
        description: The ship's IMO number
        required: true
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]{0,253}[!-~])?$
        description: Makes the request safe to send again
      responses:
        '201':
          description: Created
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/TransferCodeReply'
          headers:
            Location:
              schema:
                type: string
            Idempotent-Replayed:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '406':
          $ref: '#/components/responses/Problem406'
        '409':
          $ref: '#/components/responses/Problem409'
        '411':
          $ref: '#/components/responses/Problem411'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '500':
          $ref: '#/components/responses/Problem500'
        '503':
          $ref: '#/components/responses/Problem503'
      security:
      - token: []
    delete:
      operationId: withdraw_transfer_code
      summary: Withdraw a transfer code
      tags:
      - Ships
      parameters:
      - in: path
        name: imo
        schema:
          type: string
          pattern: ^[0-9]{7}$
        description: The ship's IMO number
        required: true
      responses:
        '204':
          description: No Content
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '411':
          $ref: '#/components/responses/Problem411'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '429':
          $ref: '#/components/responses/Problem429'
        '500':
          $ref: '#/components/responses/Problem500'
        '503':
          $ref: '#/components/responses/Problem503'
      security:
      - token: []
  /api/v1/transfers/:
    post:
      operationId: take_over_ship
      summary: Take a ship into your class
      description: The gaining society takes the ship. Give the `code`, and a slug
        as `owner` or a name as `new_owner`.
      tags:
      - General
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]{0,253}[!-~])?$
        description: Makes the request safe to send again
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/TransferRequest'
        required: true
      responses:
        '201':
          description: Created
          content:
            application/json:
              schema:
                anyOf:
                - $ref: '#/components/schemas/BulkCarrierReply'
                - $ref: '#/components/schemas/OilTankerReply'
          headers:
            Location:
              schema:
                type: string
            Idempotent-Replayed:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '406':
          $ref: '#/components/responses/Problem406'
        '409':
          $ref: '#/components/responses/Problem409'
        '411':
          $ref: '#/components/responses/Problem411'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '500':
          $ref: '#/components/responses/Problem500'
        '503':
          $ref: '#/components/responses/Problem503'
      security:
      - token: []
  /api/v1/ships/{imo}/campaigns/:
    get:
      operationId: list_ship_campaigns
      summary: List a ship's campaigns
      tags:
      - Campaigns
      parameters:
      - in: path
        name: imo
        schema:
          type: string
          pattern: ^[0-9]{7}$
        description: The ship's IMO number
        required: true
      - in: query
        name: state
        schema:
          type: string
          enum:
          - draft
          - submitted
          - accepted
          - void
        description: Where the campaign stands
      - in: query
        name: kind
        schema:
          type: string
          enum:
          - renewal
          - intermediate
          - occasional
        description: The kind of survey
      - in: query
        name: ship
        schema:
          type: string
          minLength: 1
        description: The ship's IMO number
      - in: query
        name: firm
        schema:
          type: string
          minLength: 1
        description: The firm's slug
      - in: query
        name: completed_from
        schema:
          type: string
          format: date
        description: Completed on or after
      - in: query
        name: completed_to
        schema:
          type: string
          format: date
        description: Completed on or before
      - in: query
        name: awaiting
        schema:
          type: string
          enum:
          - me
        description: Those on which your organisation acts next
      - in: query
        name: limit
        schema:
          maximum: 500
          minimum: 1
          type: integer
          default: 100
        description: The most rows on a page
      - in: query
        name: cursor
        schema:
          maximum: 999999999999999999
          minimum: 1
          type: integer
        description: Where a page starts. Follow `next`, which holds it
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/CampaignRowPage'
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '404':
          $ref: '#/components/responses/Problem404'
        '406':
          $ref: '#/components/responses/Problem406'
        '429':
          $ref: '#/components/responses/Problem429'
        '500':
          $ref: '#/components/responses/Problem500'
        '503':
          $ref: '#/components/responses/Problem503'
      security:
      - token: []
    post:
      operationId: open_campaign
      summary: Open a campaign
      description: Only the ship's surveyor may open a campaign. The body may already
        hold readings and repairs.
      tags:
      - Campaigns
      parameters:
      - in: path
        name: imo
        schema:
          type: string
          pattern: ^[0-9]{7}$
        description: The ship's IMO number
        required: true
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]{0,253}[!-~])?$
        description: Makes the request safe to send again
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NewCampaign'
        required: true
      responses:
        '201':
          description: Created
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/CampaignReply'
          headers:
            Location:
              schema:
                type: string
            Idempotent-Replayed:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '406':
          $ref: '#/components/responses/Problem406'
        '409':
          $ref: '#/components/responses/Problem409'
        '411':
          $ref: '#/components/responses/Problem411'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '500':
          $ref: '#/components/responses/Problem500'
        '503':
          $ref: '#/components/responses/Problem503'
      security:
      - token: []
  /api/v1/campaigns/:
    get:
      operationId: list_campaigns
      summary: List campaigns
      description: Lists the campaigns of every ship that you may see, without their
        readings and repairs.
      tags:
      - Campaigns
      parameters:
      - in: query
        name: state
        schema:
          type: string
          enum:
          - draft
          - submitted
          - accepted
          - void
        description: Where the campaign stands
      - in: query
        name: kind
        schema:
          type: string
          enum:
          - renewal
          - intermediate
          - occasional
        description: The kind of survey
      - in: query
        name: ship
        schema:
          type: string
          minLength: 1
        description: The ship's IMO number
      - in: query
        name: firm
        schema:
          type: string
          minLength: 1
        description: The firm's slug
      - in: query
        name: completed_from
        schema:
          type: string
          format: date
        description: Completed on or after
      - in: query
        name: completed_to
        schema:
          type: string
          format: date
        description: Completed on or before
      - in: query
        name: awaiting
        schema:
          type: string
          enum:
          - me
        description: Those on which your organisation acts next
      - in: query
        name: limit
        schema:
          maximum: 500
          minimum: 1
          type: integer
          default: 100
        description: The most rows on a page
      - in: query
        name: cursor
        schema:
          maximum: 999999999999999999
          minimum: 1
          type: integer
        description: Where a page starts. Follow `next`, which holds it
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/CampaignRowPage'
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '406':
          $ref: '#/components/responses/Problem406'
        '429':
          $ref: '#/components/responses/Problem429'
        '500':
          $ref: '#/components/responses/Problem500'
        '503':
          $ref: '#/components/responses/Problem503'
      security:
      - token: []
  /api/v1/campaigns/{id}/:
    get:
      operationId: get_campaign
      summary: Read a campaign
      tags:
      - Campaigns
      parameters:
      - in: path
        name: id
        schema:
          type: integer
          minimum: 1
          maximum: 999999999999999999
        description: The `id` from an earlier reply
        required: true
      - in: header
        name: If-None-Match
        schema:
          type: string
        description: An ETag. 304 if it still holds
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/CampaignReply'
          headers:
            ETag:
              schema:
                type: string
        '304':
          description: Unchanged since the ETag in If-None-Match
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '404':
          $ref: '#/components/responses/Problem404'
        '406':
          $ref: '#/components/responses/Problem406'
        '429':
          $ref: '#/components/responses/Problem429'
        '500':
          $ref: '#/components/responses/Problem500'
        '503':
          $ref: '#/components/responses/Problem503'
      security:
      - token: []
    patch:
      operationId: change_campaign
      summary: Change a campaign
      description: |-
        Only the keys that you send are changed. Null clears a key.

        A firm may change `operator`, `equipment` and `firm_report_number` of its draft.
      tags:
      - Campaigns
      parameters:
      - in: path
        name: id
        schema:
          type: integer
          minimum: 1
          maximum: 999999999999999999
        description: The `id` from an earlier reply
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you read. 412 if it is old
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/CampaignChanges'
        required: true
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/CampaignReply'
          headers:
            ETag:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '406':
          $ref: '#/components/responses/Problem406'
        '409':
          $ref: '#/components/responses/Problem409'
        '411':
          $ref: '#/components/responses/Problem411'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '429':
          $ref: '#/components/responses/Problem429'
        '500':
          $ref: '#/components/responses/Problem500'
        '503':
          $ref: '#/components/responses/Problem503'
      security:
      - token: []
    delete:
      operationId: discard_campaign
      summary: Discard a draft
      description: Only the ship's surveyor may discard a draft. The audit trail keeps
        what the draft held.
      tags:
      - Campaigns
      parameters:
      - in: path
        name: id
        schema:
          type: integer
          minimum: 1
          maximum: 999999999999999999
        description: The `id` from an earlier reply
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you read. 412 if it is old
      responses:
        '204':
          description: No Content
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '411':
          $ref: '#/components/responses/Problem411'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '429':
          $ref: '#/components/responses/Problem429'
        '500':
          $ref: '#/components/responses/Problem500'
        '503':
          $ref: '#/components/responses/Problem503'
      security:
      - token: []
  /api/v1/campaigns/{id}/readings/:
    get:
      operationId: get_readings
      summary: Read the readings
      tags:
      - Readings and repairs
      parameters:
      - in: path
        name: id
        schema:
          type: integer
          minimum: 1
          maximum: 999999999999999999
        description: The `id` from an earlier reply
        required: true
      - in: header
        name: If-None-Match
        schema:
          type: string
        description: An ETag. 304 if it still holds
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ReadingList'
          headers:
            ETag:
              schema:
                type: string
        '304':
          description: Unchanged since the ETag in If-None-Match
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '404':
          $ref: '#/components/responses/Problem404'
        '406':
          $ref: '#/components/responses/Problem406'
        '429':
          $ref: '#/components/responses/Problem429'
        '500':
          $ref: '#/components/responses/Problem500'
        '503':
          $ref: '#/components/responses/Problem503'
      security:
      - token: []
    post:
      operationId: add_readings
      summary: Add readings
      description: |-
        Adds readings to a draft, from JSON or a spreadsheet. Each replaces any earlier one of its place.

        A spreadsheet's forms replace those with the same `form`, `space`, `structure` and `frame`.
      tags:
      - Readings and repairs
      parameters:
      - in: path
        name: id
        schema:
          type: integer
          minimum: 1
          maximum: 999999999999999999
        description: The `id` from an earlier reply
        required: true
      - in: query
        name: lower_zone
        schema:
          enum:
          - A
          - B
          type: string
        description: The zone of form TM7-BC's lower part
      - in: query
        name: dry_run
        schema:
          type: boolean
          default: false
        description: Check, and say what would change, but save nothing
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]{0,253}[!-~])?$
        description: Makes the request safe to send again
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you read. 412 if it is old
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReadingList'
          multipart/form-data:
            schema:
              type: object
              properties:
                file:
                  type: string
                  format: binary
                  description: CSV, TSV, XLSX, XLS or ODS
                lower_zone:
                  enum:
                  - A
                  - B
                  type: string
                  description: The zone of form TM7-BC's lower part
              required:
              - file
              additionalProperties: false
        required: true
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Written'
          headers:
            ETag:
              schema:
                type: string
            Idempotent-Replayed:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '406':
          $ref: '#/components/responses/Problem406'
        '409':
          $ref: '#/components/responses/Problem409'
        '411':
          $ref: '#/components/responses/Problem411'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '500':
          $ref: '#/components/responses/Problem500'
        '503':
          $ref: '#/components/responses/Problem503'
      security:
      - token: []
    put:
      operationId: replace_readings
      summary: Replace all readings
      description: |-
        Replaces all the readings of a draft, from JSON or a spreadsheet.

        A spreadsheet that has forms replaces all forms too.
      tags:
      - Readings and repairs
      parameters:
      - in: path
        name: id
        schema:
          type: integer
          minimum: 1
          maximum: 999999999999999999
        description: The `id` from an earlier reply
        required: true
      - in: query
        name: lower_zone
        schema:
          enum:
          - A
          - B
          type: string
        description: The zone of form TM7-BC's lower part
      - in: query
        name: dry_run
        schema:
          type: boolean
          default: false
        description: Check, and say what would change, but save nothing
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you read. 412 if it is old
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReadingList'
          multipart/form-data:
            schema:
              type: object
              properties:
                file:
                  type: string
                  format: binary
                  description: CSV, TSV, XLSX, XLS or ODS
                lower_zone:
                  enum:
                  - A
                  - B
                  type: string
                  description: The zone of form TM7-BC's lower part
              required:
              - file
              additionalProperties: false
        required: true
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Written'
          headers:
            ETag:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '406':
          $ref: '#/components/responses/Problem406'
        '409':
          $ref: '#/components/responses/Problem409'
        '411':
          $ref: '#/components/responses/Problem411'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '429':
          $ref: '#/components/responses/Problem429'
        '500':
          $ref: '#/components/responses/Problem500'
        '503':
          $ref: '#/components/responses/Problem503'
      security:
      - token: []
  /api/v1/campaigns/{id}/forms/:
    get:
      operationId: get_forms
      summary: Read the forms
      description: Lists the campaign's forms. Every row has an `id`, by which a repair
        names it.
      tags:
      - Campaigns
      parameters:
      - in: path
        name: id
        schema:
          type: integer
          minimum: 1
          maximum: 999999999999999999
        description: The `id` from an earlier reply
        required: true
      - in: header
        name: If-None-Match
        schema:
          type: string
        description: An ETag. 304 if it still holds
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/FormList'
          headers:
            ETag:
              schema:
                type: string
        '304':
          description: Unchanged since the ETag in If-None-Match
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '404':
          $ref: '#/components/responses/Problem404'
        '406':
          $ref: '#/components/responses/Problem406'
        '429':
          $ref: '#/components/responses/Problem429'
        '500':
          $ref: '#/components/responses/Problem500'
        '503':
          $ref: '#/components/responses/Problem503'
      security:
      - token: []
    post:
      operationId: add_forms
      summary: Add forms
      description: |-
        Adds forms to a draft. The reply counts forms.

        Each replaces any form with the same `form`, `space`, `structure` and `frame`.
      tags:
      - Campaigns
      parameters:
      - in: path
        name: id
        schema:
          type: integer
          minimum: 1
          maximum: 999999999999999999
        description: The `id` from an earlier reply
        required: true
      - in: query
        name: dry_run
        schema:
          type: boolean
          default: false
        description: Check, and say what would change, but save nothing
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]{0,253}[!-~])?$
        description: Makes the request safe to send again
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you read. 412 if it is old
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/FormList'
        required: true
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/WriteCounts'
          headers:
            ETag:
              schema:
                type: string
            Idempotent-Replayed:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '406':
          $ref: '#/components/responses/Problem406'
        '409':
          $ref: '#/components/responses/Problem409'
        '411':
          $ref: '#/components/responses/Problem411'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '500':
          $ref: '#/components/responses/Problem500'
        '503':
          $ref: '#/components/responses/Problem503'
      security:
      - token: []
    put:
      operationId: replace_forms
      summary: Replace all forms
      description: Replaces all the forms of a draft. The reply counts forms.
      tags:
      - Campaigns
      parameters:
      - in: path
        name: id
        schema:
          type: integer
          minimum: 1
          maximum: 999999999999999999
        description: The `id` from an earlier reply
        required: true
      - in: query
        name: dry_run
        schema:
          type: boolean
          default: false
        description: Check, and say what would change, but save nothing
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you read. 412 if it is old
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/FormList'
        required: true
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/WriteCounts'
          headers:
            ETag:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '406':
          $ref: '#/components/responses/Problem406'
        '409':
          $ref: '#/components/responses/Problem409'
        '411':
          $ref: '#/components/responses/Problem411'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '429':
          $ref: '#/components/responses/Problem429'
        '500':
          $ref: '#/components/responses/Problem500'
        '503':
          $ref: '#/components/responses/Problem503'
      security:
      - token: []
  /api/v1/campaigns/{id}/repairs/:
    get:
      operationId: get_repairs
      summary: Read the repairs
      tags:
      - Readings and repairs
      parameters:
      - in: path
        name: id
        schema:
          type: integer
          minimum: 1
          maximum: 999999999999999999
        description: The `id` from an earlier reply
        required: true
      - in: header
        name: If-None-Match
        schema:
          type: string
        description: An ETag. 304 if it still holds
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/RepairList'
          headers:
            ETag:
              schema:
                type: string
        '304':
          description: Unchanged since the ETag in If-None-Match
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '404':
          $ref: '#/components/responses/Problem404'
        '406':
          $ref: '#/components/responses/Problem406'
        '429':
          $ref: '#/components/responses/Problem429'
        '500':
          $ref: '#/components/responses/Problem500'
        '503':
          $ref: '#/components/responses/Problem503'
      security:
      - token: []
    post:
      operationId: add_repairs
      summary: Add repairs
      description: The surveyor may add repairs until acceptance. Each replaces any
        earlier one of its place and kind.
      tags:
      - Readings and repairs
      parameters:
      - in: path
        name: id
        schema:
          type: integer
          minimum: 1
          maximum: 999999999999999999
        description: The `id` from an earlier reply
        required: true
      - in: query
        name: dry_run
        schema:
          type: boolean
          default: false
        description: Check, and say what would change, but save nothing
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]{0,253}[!-~])?$
        description: Makes the request safe to send again
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you read. 412 if it is old
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/RepairList'
        required: true
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Written'
          headers:
            ETag:
              schema:
                type: string
            Idempotent-Replayed:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '406':
          $ref: '#/components/responses/Problem406'
        '409':
          $ref: '#/components/responses/Problem409'
        '411':
          $ref: '#/components/responses/Problem411'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '500':
          $ref: '#/components/responses/Problem500'
        '503':
          $ref: '#/components/responses/Problem503'
      security:
      - token: []
    put:
      operationId: replace_repairs
      summary: Replace all repairs
      description: The surveyor may replace the repairs until the campaign is accepted.
      tags:
      - Readings and repairs
      parameters:
      - in: path
        name: id
        schema:
          type: integer
          minimum: 1
          maximum: 999999999999999999
        description: The `id` from an earlier reply
        required: true
      - in: query
        name: dry_run
        schema:
          type: boolean
          default: false
        description: Check, and say what would change, but save nothing
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you read. 412 if it is old
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/RepairList'
        required: true
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Written'
          headers:
            ETag:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '406':
          $ref: '#/components/responses/Problem406'
        '409':
          $ref: '#/components/responses/Problem409'
        '411':
          $ref: '#/components/responses/Problem411'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '429':
          $ref: '#/components/responses/Problem429'
        '500':
          $ref: '#/components/responses/Problem500'
        '503':
          $ref: '#/components/responses/Problem503'
      security:
      - token: []
  /api/v1/campaigns/{id}/submit/:
    post:
      operationId: submit
      summary: Submit a draft
      description: |-
        The readings are then closed.

        The campaign's firm may submit it. So may a surveyor, if it has no firm or the society uploaded
        its workbook.
      tags:
      - Steps
      parameters:
      - in: path
        name: id
        schema:
          type: integer
          minimum: 1
          maximum: 999999999999999999
        description: The `id` from an earlier reply
        required: true
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]{0,253}[!-~])?$
        description: Makes the request safe to send again
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you read. 412 if it is old
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/CampaignReply'
          headers:
            ETag:
              schema:
                type: string
            Idempotent-Replayed:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '406':
          $ref: '#/components/responses/Problem406'
        '409':
          $ref: '#/components/responses/Problem409'
        '411':
          $ref: '#/components/responses/Problem411'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '500':
          $ref: '#/components/responses/Problem500'
        '503':
          $ref: '#/components/responses/Problem503'
      security:
      - token: []
  /api/v1/campaigns/{id}/return/:
    post:
      operationId: send_back
      summary: Return a submitted campaign
      description: The ship's surveyor makes the campaign a draft again, so that its
        readings can be changed.
      tags:
      - Steps
      parameters:
      - in: path
        name: id
        schema:
          type: integer
          minimum: 1
          maximum: 999999999999999999
        description: The `id` from an earlier reply
        required: true
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]{0,253}[!-~])?$
        description: Makes the request safe to send again
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you read. 412 if it is old
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/Reasoned'
        required: true
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/CampaignReply'
          headers:
            ETag:
              schema:
                type: string
            Idempotent-Replayed:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '406':
          $ref: '#/components/responses/Problem406'
        '409':
          $ref: '#/components/responses/Problem409'
        '411':
          $ref: '#/components/responses/Problem411'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '500':
          $ref: '#/components/responses/Problem500'
        '503':
          $ref: '#/components/responses/Problem503'
      security:
      - token: []
  /api/v1/campaigns/{id}/assessment/:
    get:
      operationId: get_assessment
      summary: Read the assessment
      description: |-
        Gives the result of the campaign's present data. Ask again while its state is `pending`.

        The result is `preliminary` until the campaign is accepted. From then on it is frozen, and `caveats`
        says why it may not be the ship's status today.
      tags:
      - Assessment
      parameters:
      - in: path
        name: id
        schema:
          type: integer
          minimum: 1
          maximum: 999999999999999999
        description: The `id` from an earlier reply
        required: true
      - in: header
        name: If-None-Match
        schema:
          type: string
        description: An ETag. 304 if it still holds
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/AssessmentReply'
          headers:
            ETag:
              schema:
                type: string
        '304':
          description: Unchanged since the ETag in If-None-Match
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '404':
          $ref: '#/components/responses/Problem404'
        '406':
          $ref: '#/components/responses/Problem406'
        '429':
          $ref: '#/components/responses/Problem429'
        '500':
          $ref: '#/components/responses/Problem500'
        '503':
          $ref: '#/components/responses/Problem503'
      security:
      - token: []
  /api/v1/campaigns/{id}/assessment/retry/:
    post:
      operationId: retry_assessment
      summary: Run a failed assessment again
      description: The surveyor or the firm queues a failed assessment again. Nothing
        happens if it has not failed.
      tags:
      - Assessment
      parameters:
      - in: path
        name: id
        schema:
          type: integer
          minimum: 1
          maximum: 999999999999999999
        description: The `id` from an earlier reply
        required: true
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]{0,253}[!-~])?$
        description: Makes the request safe to send again
      responses:
        '202':
          description: Accepted
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/AssessmentReply'
          headers:
            Idempotent-Replayed:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '406':
          $ref: '#/components/responses/Problem406'
        '409':
          $ref: '#/components/responses/Problem409'
        '411':
          $ref: '#/components/responses/Problem411'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '500':
          $ref: '#/components/responses/Problem500'
        '503':
          $ref: '#/components/responses/Problem503'
      security:
      - token: []
  /api/v1/campaigns/{id}/survey-file/:
    get:
      operationId: get_survey_file
      summary: Export the survey file
      description: Gives the ship and the campaign as `hullbook assess` reads them,
        with the assessment's SHA-256.
      tags:
      - Assessment
      parameters:
      - in: path
        name: id
        schema:
          type: integer
          minimum: 1
          maximum: 999999999999999999
        description: The `id` from an earlier reply
        required: true
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/SurveyFile'
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '404':
          $ref: '#/components/responses/Problem404'
        '406':
          $ref: '#/components/responses/Problem406'
        '429':
          $ref: '#/components/responses/Problem429'
        '500':
          $ref: '#/components/responses/Problem500'
        '503':
          $ref: '#/components/responses/Problem503'
      security:
      - token: []
  /api/v1/campaigns/{id}/workbook/:
    get:
      operationId: get_workbook
      summary: Export a workbook
      description: Gives a gauging form with the ship's limits, or a list. You can
        send either back to `readings/`.
      tags:
      - Readings and repairs
      parameters:
      - in: path
        name: id
        schema:
          type: integer
          minimum: 1
          maximum: 999999999999999999
        description: The `id` from an earlier reply
        required: true
      - in: query
        name: layout
        schema:
          enum:
          - frames
          - sections
          - list
          - csv
          - forms
          type: string
        description: Form TM7-BC S31, forms TM2-T and TM3-T, the list as XLSX or CSV,
          or forms TM1 to TM7. The default is `frames` for a bulk carrier and `sections`
          for an oil tanker. It is `forms` if the ship's record has none of those
      - in: query
        name: blank
        schema:
          type: boolean
          default: false
        description: Leave the readings out. Blank `forms` have the rows of the accepted
          surveys
      responses:
        '200':
          description: OK
          content:
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
            text/csv:
              schema:
                type: string
                format: binary
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
        '500':
          $ref: '#/components/responses/Problem500'
        '503':
          $ref: '#/components/responses/Problem503'
      security:
      - token: []
  /api/v1/campaigns/{id}/accept/:
    post:
      operationId: accept
      summary: Accept a submitted campaign
      description: The ship's surveyor freezes the result. The campaign needs `completed`
        and a finished assessment.
      tags:
      - Steps
      parameters:
      - in: path
        name: id
        schema:
          type: integer
          minimum: 1
          maximum: 999999999999999999
        description: The `id` from an earlier reply
        required: true
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]{0,253}[!-~])?$
        description: Makes the request safe to send again
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you read. 412 if it is old
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/Acceptance'
        required: false
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/CampaignReply'
          headers:
            ETag:
              schema:
                type: string
            Idempotent-Replayed:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '406':
          $ref: '#/components/responses/Problem406'
        '409':
          $ref: '#/components/responses/Problem409'
        '411':
          $ref: '#/components/responses/Problem411'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '500':
          $ref: '#/components/responses/Problem500'
        '503':
          $ref: '#/components/responses/Problem503'
      security:
      - token: []
  /api/v1/campaigns/{id}/void/:
    post:
      operationId: void
      summary: Make an accepted campaign void
      description: |-
        Only the ship's surveyor may do this.

        The campaign then no longer counts, and its reports are revoked.
      tags:
      - Steps
      parameters:
      - in: path
        name: id
        schema:
          type: integer
          minimum: 1
          maximum: 999999999999999999
        description: The `id` from an earlier reply
        required: true
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]{0,253}[!-~])?$
        description: Makes the request safe to send again
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you read. 412 if it is old
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/Reasoned'
        required: true
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/CampaignReply'
          headers:
            ETag:
              schema:
                type: string
            Idempotent-Replayed:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '406':
          $ref: '#/components/responses/Problem406'
        '409':
          $ref: '#/components/responses/Problem409'
        '411':
          $ref: '#/components/responses/Problem411'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '500':
          $ref: '#/components/responses/Problem500'
        '503':
          $ref: '#/components/responses/Problem503'
      security:
      - token: []
  /api/v1/campaigns/{id}/follow-up/:
    post:
      operationId: follow_up
      summary: Open a follow-up
      description: |-
        The ship's surveyor opens a draft copy of a campaign in force, to correct its record.

        The copy keeps the order, the age and the validity of the survey that it corrects. Record later repairs
        and later damage in an `occasional` campaign.
      tags:
      - Steps
      parameters:
      - in: path
        name: id
        schema:
          type: integer
          minimum: 1
          maximum: 999999999999999999
        description: The `id` from an earlier reply
        required: true
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]{0,253}[!-~])?$
        description: Makes the request safe to send again
      responses:
        '201':
          description: Created
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/CampaignReply'
          headers:
            Location:
              schema:
                type: string
            Idempotent-Replayed:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '406':
          $ref: '#/components/responses/Problem406'
        '409':
          $ref: '#/components/responses/Problem409'
        '411':
          $ref: '#/components/responses/Problem411'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '500':
          $ref: '#/components/responses/Problem500'
        '503':
          $ref: '#/components/responses/Problem503'
      security:
      - token: []
  /api/v1/campaigns/{id}/replace/:
    post:
      operationId: open_replacement
      summary: Open a copy that replaces a campaign
      description: |-
        The ship's surveyor opens a copy, to correct a date or a kind.

        Accepting the copy makes the survey void.
      tags:
      - Campaigns
      parameters:
      - in: path
        name: id
        schema:
          type: integer
          minimum: 1
          maximum: 999999999999999999
        description: The `id` from an earlier reply
        required: true
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]{0,253}[!-~])?$
        description: Makes the request safe to send again
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/Replacement'
        required: false
      responses:
        '201':
          description: Created
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/CampaignReply'
          headers:
            Location:
              schema:
                type: string
            Idempotent-Replayed:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '406':
          $ref: '#/components/responses/Problem406'
        '409':
          $ref: '#/components/responses/Problem409'
        '411':
          $ref: '#/components/responses/Problem411'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '500':
          $ref: '#/components/responses/Problem500'
        '503':
          $ref: '#/components/responses/Problem503'
      security:
      - token: []
  /api/v1/ships/{imo}/findings/:
    get:
      operationId: list_findings
      summary: List a ship's findings
      description: |-
        Lists the ship's findings, the open ones first.

        A firm gets only the open ones, and only while it has an open campaign.
      tags:
      - Ships
      parameters:
      - in: path
        name: imo
        schema:
          type: string
          pattern: ^[0-9]{7}$
        description: The ship's IMO number
        required: true
      - in: query
        name: state
        schema:
          enum:
          - open
          - closed
          type: string
      - in: query
        name: limit
        schema:
          maximum: 10000
          minimum: 1
          type: integer
          default: 1000
        description: Findings on a page
      - in: query
        name: cursor
        schema:
          maximum: 1000000000
          minimum: 0
          type: integer
          default: 0
        description: As `next` gives it
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/FindingPage'
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '404':
          $ref: '#/components/responses/Problem404'
        '406':
          $ref: '#/components/responses/Problem406'
        '429':
          $ref: '#/components/responses/Problem429'
        '500':
          $ref: '#/components/responses/Problem500'
        '503':
          $ref: '#/components/responses/Problem503'
      security:
      - token: []
  /api/v1/ships/{imo}/findings/withdraw/:
    post:
      operationId: withdraw_findings
      summary: Withdraw findings
      description: The ship's surveyor withdraws findings. The readings that showed
        them then count as not gauged.
      tags:
      - Ships
      parameters:
      - in: path
        name: imo
        schema:
          type: string
          pattern: ^[0-9]{7}$
        description: The ship's IMO number
        required: true
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]{0,253}[!-~])?$
        description: Makes the request safe to send again
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/WithdrawalRequest'
        required: true
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/FindingPage'
          headers:
            Idempotent-Replayed:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '406':
          $ref: '#/components/responses/Problem406'
        '409':
          $ref: '#/components/responses/Problem409'
        '411':
          $ref: '#/components/responses/Problem411'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '500':
          $ref: '#/components/responses/Problem500'
        '503':
          $ref: '#/components/responses/Problem503'
      security:
      - token: []
  /api/v1/ships/{imo}/findings/place/:
    post:
      operationId: place_finding
      summary: Say where a finding belongs
      description: The ship's surveyor assigns a finding to a frame or section, after
        an edit removed its own.
      tags:
      - Ships
      parameters:
      - in: path
        name: imo
        schema:
          type: string
          pattern: ^[0-9]{7}$
        description: The ship's IMO number
        required: true
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]{0,253}[!-~])?$
        description: Makes the request safe to send again
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/Placement'
        required: true
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/FindingPage'
          headers:
            Idempotent-Replayed:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '406':
          $ref: '#/components/responses/Problem406'
        '409':
          $ref: '#/components/responses/Problem409'
        '411':
          $ref: '#/components/responses/Problem411'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '500':
          $ref: '#/components/responses/Problem500'
        '503':
          $ref: '#/components/responses/Problem503'
      security:
      - token: []
  /api/v1/ships/{imo}/repair-visit/:
    post:
      operationId: open_repair_visit
      summary: Open a repair visit
      description: |-
        The ship's surveyor opens an `occasional` draft with the smallest repairs that close these findings.

        Correct its repairs to what was really fitted before you accept it.
      tags:
      - Ships
      parameters:
      - in: path
        name: imo
        schema:
          type: string
          pattern: ^[0-9]{7}$
        description: The ship's IMO number
        required: true
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]{0,253}[!-~])?$
        description: Makes the request safe to send again
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/RepairVisit'
        required: false
      responses:
        '201':
          description: Created
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/CampaignReply'
          headers:
            Location:
              schema:
                type: string
            Idempotent-Replayed:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '406':
          $ref: '#/components/responses/Problem406'
        '409':
          $ref: '#/components/responses/Problem409'
        '411':
          $ref: '#/components/responses/Problem411'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '500':
          $ref: '#/components/responses/Problem500'
        '503':
          $ref: '#/components/responses/Problem503'
      security:
      - token: []
  /api/v1/fleet/:
    get:
      operationId: get_fleet
      summary: Read the fleet's status
      description: Lists each ship that you may see with its status today. The most
        urgent come first.
      tags:
      - Fleet
      parameters:
      - in: query
        name: search
        schema:
          maxLength: 200
          type: string
        description: Part of the ship's name, IMO number or owner's name
      - in: query
        name: outcome
        schema:
          enum:
          - restricted
          - not_compliant
          - undetermined
          - incomplete
          - unrestricted
          - compliant
          - not_yet_applicable
          - not_applicable
          type: string
        description: Either outcome of a combination carrier counts
      - in: query
        name: type
        schema:
          enum:
          - bulk_carrier
          - ore_carrier
          - combination_carrier
          - oil_tanker
          type: string
      - in: query
        name: due_within
        schema:
          maximum: 3660
          minimum: 0
          type: integer
        description: Days until the next assessment or the tenth anniversary, at most
      - in: query
        name: under_way
        schema:
          type: boolean
          default: false
        description: Only ships with an open survey
      - in: query
        name: sort
        schema:
          enum:
          - urgency
          - name
          - age
          - due
          - applies_from
          - open_actions
          type: string
          default: urgency
      - in: query
        name: reverse
        schema:
          type: boolean
          default: false
      - in: query
        name: limit
        schema:
          maximum: 500
          minimum: 1
          type: integer
          default: 100
        description: Ships on a page
      - in: query
        name: cursor
        schema:
          maximum: 1000000000
          minimum: 0
          type: integer
          default: 0
        description: As `next` gives it
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/FleetPage'
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '406':
          $ref: '#/components/responses/Problem406'
        '429':
          $ref: '#/components/responses/Problem429'
        '500':
          $ref: '#/components/responses/Problem500'
        '503':
          $ref: '#/components/responses/Problem503'
      security:
      - token: []
  /api/v1/ships/{imo}/loading-check/:
    post:
      operationId: check_loading
      summary: Check a loading condition
      description: Checks the condition against SOLAS XII/14 only. The ship's owner
        and its class society may ask.
      tags:
      - Fleet
      parameters:
      - in: path
        name: imo
        schema:
          type: string
          pattern: ^[0-9]{7}$
        description: The ship's IMO number
        required: true
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]{0,253}[!-~])?$
        description: Makes the request safe to send again
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/LoadingCondition'
        required: true
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/LoadingReply'
          headers:
            Idempotent-Replayed:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '406':
          $ref: '#/components/responses/Problem406'
        '409':
          $ref: '#/components/responses/Problem409'
        '411':
          $ref: '#/components/responses/Problem411'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '500':
          $ref: '#/components/responses/Problem500'
        '503':
          $ref: '#/components/responses/Problem503'
      security:
      - token: []
  /api/v1/reports/:
    get:
      operationId: list_reports
      summary: List reports
      tags:
      - Reports
      parameters:
      - in: query
        name: state
        schema:
          type: string
          enum:
          - pending
          - issued
          - superseded
          - revoked
          - failed
        description: Its state
      - in: query
        name: ship
        schema:
          type: string
          minLength: 1
        description: The ship's IMO number
      - in: query
        name: number
        schema:
          type: string
          minLength: 1
        description: The report's number
      - in: query
        name: limit
        schema:
          maximum: 500
          minimum: 1
          type: integer
          default: 100
        description: The most rows on a page
      - in: query
        name: cursor
        schema:
          maximum: 999999999999999999
          minimum: 1
          type: integer
        description: Where a page starts. Follow `next`, which holds it
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ReportRowPage'
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '406':
          $ref: '#/components/responses/Problem406'
        '429':
          $ref: '#/components/responses/Problem429'
        '500':
          $ref: '#/components/responses/Problem500'
        '503':
          $ref: '#/components/responses/Problem503'
      security:
      - token: []
  /api/v1/reports/{id}/:
    get:
      operationId: get_report
      summary: Read a report
      tags:
      - Reports
      parameters:
      - in: path
        name: id
        schema:
          type: integer
          minimum: 1
          maximum: 999999999999999999
        description: The `id` from an earlier reply
        required: true
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ReportReply'
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '404':
          $ref: '#/components/responses/Problem404'
        '406':
          $ref: '#/components/responses/Problem406'
        '429':
          $ref: '#/components/responses/Problem429'
        '500':
          $ref: '#/components/responses/Problem500'
        '503':
          $ref: '#/components/responses/Problem503'
      security:
      - token: []
  /api/v1/reports/{id}/pdf/:
    get:
      operationId: get_pdf
      summary: Download a report
      description: Gives the signed PDF, even if the report is superseded or revoked.
      tags:
      - Reports
      parameters:
      - in: path
        name: id
        schema:
          type: integer
          minimum: 1
          maximum: 999999999999999999
        description: The `id` from an earlier reply
        required: true
      responses:
        '200':
          description: OK
          content:
            application/pdf:
              schema:
                type: string
                format: binary
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
        '500':
          $ref: '#/components/responses/Problem500'
        '503':
          $ref: '#/components/responses/Problem503'
      security:
      - token: []
  /api/v1/reports/{id}/revoke/:
    post:
      operationId: revoke_report
      summary: Revoke a report
      description: Only a surveyor of the issuing society may revoke a report. It
        cannot be undone.
      tags:
      - Reports
      parameters:
      - in: path
        name: id
        schema:
          type: integer
          minimum: 1
          maximum: 999999999999999999
        description: The `id` from an earlier reply
        required: true
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]{0,253}[!-~])?$
        description: Makes the request safe to send again
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/Reasoned'
        required: true
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ReportReply'
          headers:
            Idempotent-Replayed:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '406':
          $ref: '#/components/responses/Problem406'
        '409':
          $ref: '#/components/responses/Problem409'
        '411':
          $ref: '#/components/responses/Problem411'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '500':
          $ref: '#/components/responses/Problem500'
        '503':
          $ref: '#/components/responses/Problem503'
      security:
      - token: []
  /api/v1/campaigns/{id}/reports/:
    get:
      operationId: list_campaign_reports
      summary: List a campaign's reports
      tags:
      - Reports
      parameters:
      - in: path
        name: id
        schema:
          type: integer
          minimum: 1
          maximum: 999999999999999999
        description: The `id` from an earlier reply
        required: true
      - in: query
        name: state
        schema:
          type: string
          enum:
          - pending
          - issued
          - superseded
          - revoked
          - failed
        description: Its state
      - in: query
        name: ship
        schema:
          type: string
          minLength: 1
        description: The ship's IMO number
      - in: query
        name: number
        schema:
          type: string
          minLength: 1
        description: The report's number
      - in: query
        name: limit
        schema:
          maximum: 500
          minimum: 1
          type: integer
          default: 100
        description: The most rows on a page
      - in: query
        name: cursor
        schema:
          maximum: 999999999999999999
          minimum: 1
          type: integer
        description: Where a page starts. Follow `next`, which holds it
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ReportRowPage'
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '404':
          $ref: '#/components/responses/Problem404'
        '406':
          $ref: '#/components/responses/Problem406'
        '429':
          $ref: '#/components/responses/Problem429'
        '500':
          $ref: '#/components/responses/Problem500'
        '503':
          $ref: '#/components/responses/Problem503'
      security:
      - token: []
    post:
      operationId: issue_report
      summary: Issue a report
      description: |-
        The ship's surveyor requests a campaign's report. Poll the report until it is no longer `pending`.

        If the campaign already has a pending or issued report, that report is returned.
      tags:
      - Reports
      parameters:
      - in: path
        name: id
        schema:
          type: integer
          minimum: 1
          maximum: 999999999999999999
        description: The `id` from an earlier reply
        required: true
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]{0,253}[!-~])?$
        description: Makes the request safe to send again
      responses:
        '202':
          description: Accepted
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ReportReply'
          headers:
            Idempotent-Replayed:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '406':
          $ref: '#/components/responses/Problem406'
        '409':
          $ref: '#/components/responses/Problem409'
        '411':
          $ref: '#/components/responses/Problem411'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '500':
          $ref: '#/components/responses/Problem500'
        '503':
          $ref: '#/components/responses/Problem503'
      security:
      - token: []
components:
  responses:
    Problem400:
      description: Bad input. `errors` lists every fault, and nothing was saved.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/ProblemReply'
    Problem401:
      description: No token, or a bad one.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/ProblemReply'
    Problem403:
      description: You may see this, but not do it.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/ProblemReply'
    Problem404:
      description: There is no such thing, or you may not see it.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/ProblemReply'
    Problem406:
      description: The Accept header rules out JSON.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/ProblemReply'
    Problem409:
      description: Not possible as things stand. The message says what must happen
        first.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/ProblemReply'
    Problem411:
      description: The body has no Content-Length.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/ProblemReply'
    Problem412:
      description: It has changed since the ETag in If-Match.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/ProblemReply'
    Problem413:
      description: The body is too large.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/ProblemReply'
    Problem415:
      description: The body is of a type that this route does not take.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/ProblemReply'
    Problem422:
      description: The Idempotency-Key was used for another request.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/ProblemReply'
    Problem429:
      description: Too many requests. Wait for the seconds in Retry-After.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/ProblemReply'
      headers:
        Retry-After:
          schema:
            type: integer
          required: true
    Problem500:
      description: A fault of Hullbook's own.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/ProblemReply'
    Problem503:
      description: The database or the file storage has failed. The message gives
        the cause.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/ProblemReply'
      headers:
        Retry-After:
          schema:
            type: integer
          required: true
  schemas:
    Acceptance:
      additionalProperties: false
      properties:
        workmanship_confirmed:
          anyOf:
          - type: boolean
          - type: 'null'
          default: false
          description: Must be true where the campaign has repairs
        sha256:
          anyOf:
          - maxLength: 200
            type: string
          - type: 'null'
          description: Of the assessment that you saw. Any other gives 409
      title: Acceptance
      type: object
    Action:
      properties:
        kind:
          enum:
          - renewal
          - coating
          - tripping_brackets
          - defect
          - reinforcement
          type: string
        done:
          type: boolean
        zone:
          enum:
          - A
          - B
          - C
          - D
          type: string
        part:
          enum:
          - web
          - flange
          - shell
          - tank
          type: string
        min_thickness_mm:
          type: number
        min_width_mm:
          type: number
        min_yield_mpa:
          type: number
        cause:
          enum:
          - wastage
          - pitting
          - adjoining
          - voluntary
          type: string
        defect:
          enum:
          - crack
          - buckling
          - detached
          - other
          type: string
        min_z_a:
          type: number
        min_z_b:
          type: number
      required:
      - kind
      - done
      title: Action
      type: object
    Annex1Result:
      properties:
        outcome:
          enum:
          - compliant
          - incomplete
          - not_compliant
          type: string
        checks:
          items:
            $ref: '#/components/schemas/Check'
          type: array
        deficiencies:
          items:
            $ref: '#/components/schemas/Deficiency'
          type: array
      required:
      - outcome
      - checks
      title: Annex1Result
      type: object
    Annex2Result:
      properties:
        outcome:
          enum:
          - compliant
          - incomplete
          - not_compliant
          type: string
        survey_number:
          type: integer
        holds:
          items:
            $ref: '#/components/schemas/HoldResult'
          type: array
        frames:
          items:
            $ref: '#/components/schemas/FrameResult'
          type: array
      required:
      - outcome
      - survey_number
      - holds
      - frames
      title: Annex2Result
      type: object
    AreaTie:
      additionalProperties: false
      description: With this, the surveyor states that a row gauges a suspect area
        of an earlier campaign again.
      properties:
        row:
          maxLength: 40
          type: string
        area:
          description: The id of the suspect area
          maxLength: 200
          type: string
      required:
      - row
      - area
      title: AreaTie
      type: object
    AssessmentReply:
      description: |-
        This is a campaign's assessment. `result` is null until `state` is "done".

        `sha256` is the hash of the survey file that is assessed.
      properties:
        state:
          enum:
          - pending
          - done
          - failed
          type: string
        preliminary:
          type: boolean
        caveats:
          items:
            type: string
          type: array
        sha256:
          type: string
        as_of:
          format: date
          type: string
        error:
          anyOf:
          - type: string
          - type: 'null'
        result:
          anyOf:
          - $ref: '#/components/schemas/Result'
          - type: 'null'
      required:
      - state
      - preliminary
      - caveats
      - sha256
      - as_of
      - error
      - result
      title: AssessmentReply
      type: object
    Bending:
      properties:
        z_a_required:
          type: number
        z_b_required:
          type: number
        z_a:
          anyOf:
          - type: number
          - type: 'null'
        z_b:
          anyOf:
          - type: number
          - type: 'null'
      required:
      - z_a_required
      - z_b_required
      - z_a
      - z_b
      title: Bending
      type: object
    BottomInspection:
      properties:
        dry_dock_required:
          type: boolean
        result:
          enum:
          - pass
          - fail
          - unknown
          type: string
      required:
      - dry_dock_required
      - result
      title: BottomInspection
      type: object
    Bracket:
      additionalProperties: false
      properties:
        length_m:
          description: h_B, to the knuckle
          maximum: 8
          minimum: 0.1
          type: number
        depth_mm:
          description: d_a
          maximum: 5000
          minimum: 50
          type: number
        flange_width_mm:
          description: 0 for no flange
          maximum: 1000
          minimum: 0
          type: number
        flange_mm:
          description: 0 for no flange
          maximum: 150
          minimum: 0
          type: number
        overall_length_m:
          anyOf:
          - maximum: 8
            minimum: 0.1
            type: number
          - type: 'null'
          description: To the end of the flange's curve
        flange_radius_mm:
          anyOf:
          - maximum: 20000
            minimum: 0
            type: number
          - type: 'null'
      required:
      - length_m
      - depth_mm
      - flange_width_mm
      - flange_mm
      title: Bracket
      type: object
    BulkCarrier:
      additionalProperties: false
      properties:
        imo:
          type: string
        name:
          maxLength: 200
          type: string
        flag:
          type: string
        keel_laid:
          format: date
          type: string
        delivered:
          format: date
          type: string
        renewal_survey_due:
          description: The safety construction certificate's expiry
          format: date
          type: string
        load_line_length_m:
          maximum: 520
          minimum: 80
          type: number
        rule_length_m:
          maximum: 500
          minimum: 90
          type: number
        breadth_m:
          maximum: 100
          minimum: 8
          type: number
        depth_m:
          maximum: 50
          minimum: 4
          type: number
        draught_m:
          maximum: 35
          minimum: 2
          type: number
        block_coefficient:
          maximum: 1
          minimum: 0.3
          type: number
        deadweight_t:
          maximum: 700000
          minimum: 1000
          type: number
        class_number:
          anyOf:
          - maxLength: 200
            type: string
          - type: 'null'
        port_of_registry:
          anyOf:
          - maxLength: 200
            type: string
          - type: 'null'
        gross_tonnage:
          anyOf:
          - maximum: 500000
            minimum: 500
            type: number
          - type: 'null'
        type:
          enum:
          - bulk_carrier
          - ore_carrier
          - combination_carrier
          type: string
        bilge_keel:
          type: boolean
        mass_distribution:
          anyOf:
          - enum:
            - even
            - uneven
            type: string
          - type: 'null'
          default: uneven
        roll_radius_m:
          anyOf:
          - maximum: 50
            minimum: 1
            type: number
          - type: 'null'
          description: The actual k_r
        gm_m:
          anyOf:
          - maximum: 30
            minimum: 0.15
            type: number
          - type: 'null'
          description: The actual GM
        carries_high_density_cargo:
          anyOf:
          - type: boolean
          - type: 'null'
          default: true
          description: 1,780 kg/m³ and more
        withstands_hold_flooding:
          anyOf:
          - type: boolean
          - type: 'null'
          description: SOLAS XII/5.1; null if not recorded
        class_allowance_percent:
          anyOf:
          - $ref: '#/components/schemas/ClassAllowance'
          - type: 'null'
        attestations:
          anyOf:
          - additionalProperties:
              anyOf:
              - type: boolean
              - type: 'null'
            propertyNames:
              enum:
              - '2.1'
              - '2.2'
              - '4.4'
              - '4.5'
              - '5.1'
              - '7.1'
            type: object
          - type: 'null'
        annex_1_approval:
          anyOf:
          - maxLength: 200
            type: string
          - type: 'null'
        scantlings:
          additionalProperties:
            $ref: '#/components/schemas/Scantling'
          maxProperties: 1000
          propertyNames:
            maxLength: 40
          type: object
        hold_count:
          maximum: 30
          minimum: 1
          type: integer
        holds:
          items:
            $ref: '#/components/schemas/Hold'
          maxItems: 30
          type: array
        sections:
          anyOf:
          - items:
              $ref: '#/components/schemas/Section'
            maxItems: 30
            type: array
          - type: 'null'
          default: []
          description: Combination carriers only
      required:
      - imo
      - name
      - flag
      - keel_laid
      - delivered
      - renewal_survey_due
      - load_line_length_m
      - rule_length_m
      - breadth_m
      - depth_m
      - draught_m
      - block_coefficient
      - deadweight_t
      - type
      - bilge_keel
      - scantlings
      - hold_count
      - holds
      title: BulkCarrier
      type: object
    BulkCarrierReplacement:
      additionalProperties: false
      properties:
        imo:
          type: string
        name:
          maxLength: 200
          type: string
        flag:
          type: string
        keel_laid:
          format: date
          type: string
        delivered:
          format: date
          type: string
        renewal_survey_due:
          description: The safety construction certificate's expiry
          format: date
          type: string
        load_line_length_m:
          maximum: 520
          minimum: 80
          type: number
        rule_length_m:
          maximum: 500
          minimum: 90
          type: number
        breadth_m:
          maximum: 100
          minimum: 8
          type: number
        depth_m:
          maximum: 50
          minimum: 4
          type: number
        draught_m:
          maximum: 35
          minimum: 2
          type: number
        block_coefficient:
          maximum: 1
          minimum: 0.3
          type: number
        deadweight_t:
          maximum: 700000
          minimum: 1000
          type: number
        class_number:
          anyOf:
          - maxLength: 200
            type: string
          - type: 'null'
        port_of_registry:
          anyOf:
          - maxLength: 200
            type: string
          - type: 'null'
        gross_tonnage:
          anyOf:
          - maximum: 500000
            minimum: 500
            type: number
          - type: 'null'
        type:
          enum:
          - bulk_carrier
          - ore_carrier
          - combination_carrier
          type: string
        bilge_keel:
          type: boolean
        mass_distribution:
          anyOf:
          - enum:
            - even
            - uneven
            type: string
          - type: 'null'
          default: uneven
        roll_radius_m:
          anyOf:
          - maximum: 50
            minimum: 1
            type: number
          - type: 'null'
          description: The actual k_r
        gm_m:
          anyOf:
          - maximum: 30
            minimum: 0.15
            type: number
          - type: 'null'
          description: The actual GM
        carries_high_density_cargo:
          anyOf:
          - type: boolean
          - type: 'null'
          default: true
          description: 1,780 kg/m³ and more
        withstands_hold_flooding:
          anyOf:
          - type: boolean
          - type: 'null'
          description: SOLAS XII/5.1; null if not recorded
        class_allowance_percent:
          anyOf:
          - $ref: '#/components/schemas/ClassAllowance'
          - type: 'null'
        attestations:
          anyOf:
          - additionalProperties:
              anyOf:
              - type: boolean
              - type: 'null'
            propertyNames:
              enum:
              - '2.1'
              - '2.2'
              - '4.4'
              - '4.5'
              - '5.1'
              - '7.1'
            type: object
          - type: 'null'
        annex_1_approval:
          anyOf:
          - maxLength: 200
            type: string
          - type: 'null'
        scantlings:
          additionalProperties:
            $ref: '#/components/schemas/Scantling'
          maxProperties: 1000
          propertyNames:
            maxLength: 40
          type: object
        hold_count:
          maximum: 30
          minimum: 1
          type: integer
        holds:
          items:
            $ref: '#/components/schemas/Hold'
          maxItems: 30
          type: array
        sections:
          anyOf:
          - items:
              $ref: '#/components/schemas/Section'
            maxItems: 30
            type: array
          - type: 'null'
          default: []
          description: Combination carriers only
        owner:
          anyOf:
          - description: The slug of one of `GET organisations/`
            maxLength: 60
            type: string
          - type: 'null'
        archived_on:
          anyOf:
          - format: date
            type: string
          - type: 'null'
          description: Only for an archived ship. Read-only
      required:
      - imo
      - name
      - flag
      - keel_laid
      - delivered
      - renewal_survey_due
      - load_line_length_m
      - rule_length_m
      - breadth_m
      - depth_m
      - draught_m
      - block_coefficient
      - deadweight_t
      - type
      - bilge_keel
      - scantlings
      - hold_count
      - holds
      title: BulkCarrierReplacement
      type: object
    BulkCarrierReply:
      additionalProperties: false
      properties:
        imo:
          type: string
        name:
          maxLength: 200
          type: string
        flag:
          type: string
        keel_laid:
          format: date
          type: string
        delivered:
          format: date
          type: string
        renewal_survey_due:
          description: The safety construction certificate's expiry
          format: date
          type: string
        load_line_length_m:
          maximum: 520
          minimum: 80
          type: number
        rule_length_m:
          maximum: 500
          minimum: 90
          type: number
        breadth_m:
          maximum: 100
          minimum: 8
          type: number
        depth_m:
          maximum: 50
          minimum: 4
          type: number
        draught_m:
          maximum: 35
          minimum: 2
          type: number
        block_coefficient:
          maximum: 1
          minimum: 0.3
          type: number
        deadweight_t:
          maximum: 700000
          minimum: 1000
          type: number
        class_number:
          anyOf:
          - maxLength: 200
            type: string
          - type: 'null'
        port_of_registry:
          anyOf:
          - maxLength: 200
            type: string
          - type: 'null'
        gross_tonnage:
          anyOf:
          - maximum: 500000
            minimum: 500
            type: number
          - type: 'null'
        type:
          enum:
          - bulk_carrier
          - ore_carrier
          - combination_carrier
          type: string
        bilge_keel:
          type: boolean
        mass_distribution:
          anyOf:
          - enum:
            - even
            - uneven
            type: string
          - type: 'null'
          default: uneven
        roll_radius_m:
          anyOf:
          - maximum: 50
            minimum: 1
            type: number
          - type: 'null'
          description: The actual k_r
        gm_m:
          anyOf:
          - maximum: 30
            minimum: 0.15
            type: number
          - type: 'null'
          description: The actual GM
        carries_high_density_cargo:
          anyOf:
          - type: boolean
          - type: 'null'
          default: true
          description: 1,780 kg/m³ and more
        withstands_hold_flooding:
          anyOf:
          - type: boolean
          - type: 'null'
          description: SOLAS XII/5.1; null if not recorded
        class_allowance_percent:
          anyOf:
          - $ref: '#/components/schemas/ClassAllowance'
          - type: 'null'
        attestations:
          anyOf:
          - additionalProperties:
              anyOf:
              - type: boolean
              - type: 'null'
            propertyNames:
              enum:
              - '2.1'
              - '2.2'
              - '4.4'
              - '4.5'
              - '5.1'
              - '7.1'
            type: object
          - type: 'null'
        annex_1_approval:
          anyOf:
          - maxLength: 200
            type: string
          - type: 'null'
        scantlings:
          additionalProperties:
            $ref: '#/components/schemas/Scantling'
          maxProperties: 1000
          propertyNames:
            maxLength: 40
          type: object
        hold_count:
          maximum: 30
          minimum: 1
          type: integer
        holds:
          items:
            $ref: '#/components/schemas/Hold'
          maxItems: 30
          type: array
        sections:
          anyOf:
          - items:
              $ref: '#/components/schemas/Section'
            maxItems: 30
            type: array
          - type: 'null'
          default: []
          description: Combination carriers only
        owner:
          description: The slug of one of `GET organisations/`
          maxLength: 60
          type: string
        archived_on:
          anyOf:
          - format: date
            type: string
          - type: 'null'
          description: Only for an archived ship. Read-only
      required:
      - imo
      - name
      - flag
      - keel_laid
      - delivered
      - renewal_survey_due
      - load_line_length_m
      - rule_length_m
      - breadth_m
      - depth_m
      - draught_m
      - block_coefficient
      - deadweight_t
      - type
      - bilge_keel
      - scantlings
      - hold_count
      - holds
      - owner
      title: BulkCarrierReply
      type: object
    Caller:
      properties:
        username:
          type: string
        role:
          enum:
          - viewer
          - editor
          - administrator
          type: string
        organisation:
          anyOf:
          - $ref: '#/components/schemas/OrganisationRow'
          - type: 'null'
      required:
      - username
      - role
      - organisation
      title: Caller
      type: object
    Campaign:
      additionalProperties: false
      properties:
        kind:
          enum:
          - renewal
          - intermediate
          - occasional
          type: string
        completed:
          anyOf:
          - format: date
            type: string
          - type: 'null'
          description: May stay empty in the app until acceptance
        place:
          anyOf:
          - maxLength: 200
            type: string
          - type: 'null'
        started:
          anyOf:
          - format: date
            type: string
          - type: 'null'
        valid_until:
          anyOf:
          - format: date
            type: string
          - type: 'null'
          description: Can only bring the calculated date forward
        bottom_inspection:
          anyOf:
          - enum:
            - dry_dock
            - afloat
            type: string
          - type: 'null'
        firm_name:
          anyOf:
          - maxLength: 200
            type: string
          - type: 'null'
          description: The firm that gauged, if it is not a partner
        operator:
          anyOf:
          - maxLength: 200
            type: string
          - type: 'null'
          description: The gauging operator, who took the readings
        equipment:
          anyOf:
          - maxLength: 200
            type: string
          - type: 'null'
        firm_report_number:
          anyOf:
          - maxLength: 200
            type: string
          - type: 'null'
        rule_set:
          anyOf:
          - enum:
            - msc168
            - s31
            type: string
          - type: 'null'
          default: msc168
        rule_set_acceptance:
          anyOf:
          - maxLength: 200
            type: string
          - type: 'null'
          description: The flag's acceptance of s31
        reduced_extent:
          anyOf:
          - $ref: '#/components/schemas/ReducedExtent'
          - type: 'null'
        fillet_welds_sound:
          anyOf:
          - type: boolean
          - type: 'null'
        confirmations:
          anyOf:
          - items:
              $ref: '#/components/schemas/Confirmation'
            maxItems: 100000
            type: array
          - type: 'null'
          default: []
        readings:
          anyOf:
          - items:
              oneOf:
              - $ref: '#/components/schemas/FrameReading'
              - $ref: '#/components/schemas/SectionReading'
            maxItems: 100000
            type: array
          - type: 'null'
          default: []
        repairs:
          anyOf:
          - items:
              oneOf:
              - $ref: '#/components/schemas/FrameRepair'
              - $ref: '#/components/schemas/SectionRepair'
              - $ref: '#/components/schemas/RowRepair'
            maxItems: 100000
            type: array
          - type: 'null'
          default: []
        forms:
          anyOf:
          - items:
              $ref: '#/components/schemas/Form'
            maxItems: 10000
            type: array
          - type: 'null'
          default: []
        thickness_review:
          anyOf:
          - $ref: '#/components/schemas/ThicknessReview'
          - type: 'null'
      required:
      - kind
      title: Campaign
      type: object
    CampaignChanges:
      additionalProperties: false
      properties:
        id:
          anyOf:
          - type: integer
          - type: 'null'
        state:
          anyOf:
          - enum:
            - draft
            - submitted
            - accepted
            - void
            type: string
          - type: 'null'
        ship:
          anyOf:
          - type: string
          - type: 'null'
          description: The ship's IMO number
        follows:
          anyOf:
          - type: integer
          - type: 'null'
          description: The campaign that this one follows up
        replaces:
          anyOf:
          - type: integer
          - type: 'null'
          description: The campaign that becomes void when this copy is accepted
        reason:
          anyOf:
          - type: string
          - type: 'null'
          description: Why it was returned or made void
        kind:
          anyOf:
          - enum:
            - renewal
            - intermediate
            - occasional
            type: string
          - type: 'null'
        completed:
          anyOf:
          - format: date
            type: string
          - type: 'null'
          description: May stay empty in the app until acceptance
        place:
          anyOf:
          - maxLength: 200
            type: string
          - type: 'null'
        started:
          anyOf:
          - format: date
            type: string
          - type: 'null'
        valid_until:
          anyOf:
          - format: date
            type: string
          - type: 'null'
          description: Can only bring the calculated date forward
        bottom_inspection:
          anyOf:
          - enum:
            - dry_dock
            - afloat
            type: string
          - type: 'null'
        firm_name:
          anyOf:
          - maxLength: 200
            type: string
          - type: 'null'
          description: The firm that gauged, if it is not a partner
        operator:
          anyOf:
          - maxLength: 200
            type: string
          - type: 'null'
          description: The gauging operator, who took the readings
        equipment:
          anyOf:
          - maxLength: 200
            type: string
          - type: 'null'
        firm_report_number:
          anyOf:
          - maxLength: 200
            type: string
          - type: 'null'
        rule_set:
          anyOf:
          - enum:
            - msc168
            - s31
            type: string
          - type: 'null'
        rule_set_acceptance:
          anyOf:
          - maxLength: 200
            type: string
          - type: 'null'
          description: The flag's acceptance of s31
        reduced_extent:
          anyOf:
          - $ref: '#/components/schemas/ReducedExtent'
          - type: 'null'
        fillet_welds_sound:
          anyOf:
          - type: boolean
          - type: 'null'
        confirmations:
          anyOf:
          - items:
              $ref: '#/components/schemas/Confirmation'
            maxItems: 100000
            type: array
          - type: 'null'
        readings:
          anyOf:
          - items:
              oneOf:
              - $ref: '#/components/schemas/FrameReading'
              - $ref: '#/components/schemas/SectionReading'
            maxItems: 100000
            type: array
          - type: 'null'
        repairs:
          anyOf:
          - items:
              oneOf:
              - $ref: '#/components/schemas/FrameRepair'
              - $ref: '#/components/schemas/SectionRepair'
              - $ref: '#/components/schemas/RowRepair'
            maxItems: 100000
            type: array
          - type: 'null'
        forms:
          anyOf:
          - items:
              $ref: '#/components/schemas/Form'
            maxItems: 10000
            type: array
          - type: 'null'
        thickness_review:
          anyOf:
          - $ref: '#/components/schemas/ThicknessReview'
          - type: 'null'
        firm:
          anyOf:
          - description: The slug of one of `GET organisations/`
            maxLength: 60
            type: string
          - type: 'null'
        uploads:
          anyOf:
          - items:
              $ref: '#/components/schemas/UploadDetails'
            type: array
          - type: 'null'
          description: The files of readings, and who uploaded each. Read-only
      title: CampaignChanges
      type: object
    CampaignLink:
      additionalProperties: false
      description: This identifies a campaign, and the earlier campaign that it corrects,
        if any.
      properties:
        id:
          type: integer
        survey:
          description: The id of the first campaign that recorded this survey
          type: integer
        date:
          anyOf:
          - format: date
            type: string
          - type: 'null'
          description: The completion date of the survey that a follow-up corrects
        corrects:
          anyOf:
          - type: integer
          - type: 'null'
          description: The campaign that this one follows up or replaces
        fitted:
          anyOf:
          - items:
              $ref: '#/components/schemas/FittedRepair'
            type: array
          - type: 'null'
          default: []
          description: The parts of its ship that repairs fitted
      required:
      - id
      - survey
      title: CampaignLink
      type: object
    CampaignReply:
      additionalProperties: false
      properties:
        id:
          type: integer
        state:
          enum:
          - draft
          - submitted
          - accepted
          - void
          type: string
        ship:
          description: The ship's IMO number
          type: string
        follows:
          anyOf:
          - type: integer
          - type: 'null'
          description: The campaign that this one follows up
        replaces:
          anyOf:
          - type: integer
          - type: 'null'
          description: The campaign that becomes void when this copy is accepted
        reason:
          anyOf:
          - type: string
          - type: 'null'
          description: Why it was returned or made void
        kind:
          enum:
          - renewal
          - intermediate
          - occasional
          type: string
        completed:
          anyOf:
          - format: date
            type: string
          - type: 'null'
          description: May stay empty in the app until acceptance
        place:
          anyOf:
          - maxLength: 200
            type: string
          - type: 'null'
        started:
          anyOf:
          - format: date
            type: string
          - type: 'null'
        valid_until:
          anyOf:
          - format: date
            type: string
          - type: 'null'
          description: Can only bring the calculated date forward
        bottom_inspection:
          anyOf:
          - enum:
            - dry_dock
            - afloat
            type: string
          - type: 'null'
        firm_name:
          anyOf:
          - maxLength: 200
            type: string
          - type: 'null'
          description: The firm that gauged, if it is not a partner
        operator:
          anyOf:
          - maxLength: 200
            type: string
          - type: 'null'
          description: The gauging operator, who took the readings
        equipment:
          anyOf:
          - maxLength: 200
            type: string
          - type: 'null'
        firm_report_number:
          anyOf:
          - maxLength: 200
            type: string
          - type: 'null'
        rule_set:
          anyOf:
          - enum:
            - msc168
            - s31
            type: string
          - type: 'null'
          default: msc168
        rule_set_acceptance:
          anyOf:
          - maxLength: 200
            type: string
          - type: 'null'
          description: The flag's acceptance of s31
        reduced_extent:
          anyOf:
          - $ref: '#/components/schemas/ReducedExtent'
          - type: 'null'
        fillet_welds_sound:
          anyOf:
          - type: boolean
          - type: 'null'
        confirmations:
          anyOf:
          - items:
              $ref: '#/components/schemas/Confirmation'
            maxItems: 100000
            type: array
          - type: 'null'
          default: []
        readings:
          anyOf:
          - items:
              oneOf:
              - $ref: '#/components/schemas/FrameReading'
              - $ref: '#/components/schemas/SectionReading'
            maxItems: 100000
            type: array
          - type: 'null'
          default: []
        repairs:
          anyOf:
          - items:
              oneOf:
              - $ref: '#/components/schemas/FrameRepair'
              - $ref: '#/components/schemas/SectionRepair'
              - $ref: '#/components/schemas/RowRepair'
            maxItems: 100000
            type: array
          - type: 'null'
          default: []
        forms:
          anyOf:
          - items:
              $ref: '#/components/schemas/Form'
            maxItems: 10000
            type: array
          - type: 'null'
          default: []
        thickness_review:
          anyOf:
          - $ref: '#/components/schemas/ThicknessReview'
          - type: 'null'
        firm:
          anyOf:
          - description: The slug of one of `GET organisations/`
            maxLength: 60
            type: string
          - type: 'null'
        uploads:
          description: The files of readings, and who uploaded each. Read-only
          items:
            $ref: '#/components/schemas/UploadDetails'
          type: array
      required:
      - id
      - state
      - ship
      - follows
      - replaces
      - reason
      - kind
      - uploads
      title: CampaignReply
      type: object
    CampaignRow:
      additionalProperties: false
      properties:
        id:
          type: integer
        state:
          enum:
          - draft
          - submitted
          - accepted
          - void
          type: string
        ship:
          description: The ship's IMO number
          type: string
        follows:
          anyOf:
          - type: integer
          - type: 'null'
          description: The campaign that this one follows up
        replaces:
          anyOf:
          - type: integer
          - type: 'null'
          description: The campaign that becomes void when this copy is accepted
        reason:
          anyOf:
          - type: string
          - type: 'null'
          description: Why it was returned or made void
        kind:
          enum:
          - renewal
          - intermediate
          - occasional
          type: string
        completed:
          anyOf:
          - format: date
            type: string
          - type: 'null'
          description: May stay empty in the app until acceptance
        place:
          anyOf:
          - maxLength: 200
            type: string
          - type: 'null'
        started:
          anyOf:
          - format: date
            type: string
          - type: 'null'
        valid_until:
          anyOf:
          - format: date
            type: string
          - type: 'null'
          description: Can only bring the calculated date forward
        bottom_inspection:
          anyOf:
          - enum:
            - dry_dock
            - afloat
            type: string
          - type: 'null'
        firm_name:
          anyOf:
          - maxLength: 200
            type: string
          - type: 'null'
          description: The firm that gauged, if it is not a partner
        operator:
          anyOf:
          - maxLength: 200
            type: string
          - type: 'null'
          description: The gauging operator, who took the readings
        equipment:
          anyOf:
          - maxLength: 200
            type: string
          - type: 'null'
        firm_report_number:
          anyOf:
          - maxLength: 200
            type: string
          - type: 'null'
        rule_set:
          anyOf:
          - enum:
            - msc168
            - s31
            type: string
          - type: 'null'
          default: msc168
        rule_set_acceptance:
          anyOf:
          - maxLength: 200
            type: string
          - type: 'null'
          description: The flag's acceptance of s31
        reduced_extent:
          anyOf:
          - $ref: '#/components/schemas/ReducedExtent'
          - type: 'null'
        fillet_welds_sound:
          anyOf:
          - type: boolean
          - type: 'null'
        confirmations:
          anyOf:
          - items:
              $ref: '#/components/schemas/Confirmation'
            maxItems: 100000
            type: array
          - type: 'null'
          default: []
        firm:
          anyOf:
          - description: The slug of one of `GET organisations/`
            maxLength: 60
            type: string
          - type: 'null'
      required:
      - id
      - state
      - ship
      - follows
      - replaces
      - reason
      - kind
      title: CampaignRow
      type: object
    CampaignRowPage:
      properties:
        results:
          items:
            $ref: '#/components/schemas/CampaignRow'
          type: array
        next:
          anyOf:
          - type: string
          - type: 'null'
      required:
      - results
      - next
      title: CampaignRowPage
      type: object
    Candidate:
      description: Renewing this member's wasted parts on one side, to their as-built
        thickness, would add this area.
      properties:
        member:
          type: string
        side:
          enum:
          - P
          - S
          - C
          type: string
        parts:
          items:
            enum:
            - plate
            - web
            - flange
            type: string
          type: array
        gain_cm2:
          type: number
      required:
      - member
      - side
      - parts
      - gain_cm2
      title: Candidate
      type: object
    Check:
      properties:
        check:
          type: string
        hold:
          anyOf:
          - type: integer
          - type: 'null'
        scantling:
          anyOf:
          - type: string
          - type: 'null'
        required:
          anyOf:
          - type: number
          - type: 'null'
        actual:
          anyOf:
          - type: number
          - type: 'null'
        result:
          enum:
          - pass
          - fail
          - unknown
          type: string
      required:
      - check
      - hold
      - scantling
      - required
      - actual
      - result
      title: Check
      type: object
    ClassAllowance:
      additionalProperties: false
      description: These are the class society's wastage limits, each as a percentage
        of the as-built thickness.
      properties:
        flange:
          maximum: 50
          minimum: 0
          type: number
        shell:
          maximum: 50
          minimum: 0
          type: number
        web:
          anyOf:
          - maximum: 50
            minimum: 0
            type: number
          - type: 'null'
          description: Counts only on a ship that meets annex 1
      required:
      - flange
      - shell
      title: ClassAllowance
      type: object
    ClosureResult:
      properties:
        by:
          enum:
          - later_work
          - confirmation
          - correction
          - withdrawal
          type: string
        'on':
          type: string
        campaign:
          anyOf:
          - type: integer
          - type: 'null'
        reason:
          anyOf:
          - type: string
          - type: 'null'
        surveyor:
          anyOf:
          - type: string
          - type: 'null'
      required:
      - by
      - 'on'
      - campaign
      - reason
      - surveyor
      title: ClosureResult
      type: object
    CoatingGrade:
      additionalProperties: false
      properties:
        space:
          description: The tank or hold
          maxLength: 200
          type: string
        condition:
          enum:
          - good
          - fair
          - poor
          - none
          type: string
        ballast:
          anyOf:
          - type: boolean
          - type: 'null'
          default: false
          description: Whether the space is a ballast tank
        remark:
          anyOf:
          - maxLength: 2000
            type: string
          - type: 'null'
      required:
      - space
      - condition
      title: CoatingGrade
      type: object
    CoatingResult:
      properties:
        space:
          type: string
        condition:
          enum:
          - good
          - fair
          - poor
          - none
          type: string
        ballast:
          type: boolean
        annual_examination:
          type: boolean
        remark:
          anyOf:
          - type: string
          - type: 'null'
      required:
      - space
      - condition
      - ballast
      - annual_examination
      - remark
      title: CoatingResult
      type: object
    Confirmation:
      additionalProperties: false
      description: With this, the surveyor confirms that a figure which Hullbook has
        queried is correct.
      properties:
        query:
          description: The `id` of one of the result's `queries`
          maxLength: 200
          type: string
        reason:
          maxLength: 2000
          type: string
      required:
      - query
      - reason
      title: Confirmation
      type: object
    Deficiency:
      description: A deficiency is damage or wastage that keeps a ship built to annex
        1 from being compliant.
      properties:
        code:
          enum:
          - open_defect
          - thin_renewal
          - weak_renewal
          - past_allowance
          - no_allowance
          - deep_pit
          type: string
        outcome:
          enum:
          - compliant
          - incomplete
          - not_compliant
          type: string
        hold:
          type: integer
        frame:
          type: string
        side:
          enum:
          - P
          - S
          type: string
        zone:
          enum:
          - A
          - B
          - C
          - D
          type: string
        part:
          enum:
          - web
          - flange
          - shell
          - tank
          type: string
        min_thickness_mm:
          type: number
        message:
          type: string
        action:
          $ref: '#/components/schemas/Action'
      required:
      - code
      - outcome
      - hold
      - frame
      - side
      - zone
      - part
      - min_thickness_mm
      - message
      - action
      title: Deficiency
      type: object
    Design:
      additionalProperties: false
      description: These figures from the approved drawings are needed only for annex
        1.
      properties:
        required_midspan_modulus_cm3:
          anyOf:
          - maximum: 100000
            minimum: 10
            type: number
          - type: 'null'
        weld_throat_a_mm:
          anyOf:
          - maximum: 50
            minimum: 1
            type: number
          - type: 'null'
        weld_throat_b_mm:
          anyOf:
          - maximum: 50
            minimum: 1
            type: number
          - type: 'null'
        corrosion_addition_mm:
          anyOf:
          - maximum: 10
            minimum: 0
            type: number
          - type: 'null'
        midspan_tripping_brackets:
          anyOf:
          - type: boolean
          - type: 'null'
      title: Design
      type: object
    Extent:
      description: This gives the share and the number of a hold's frames that must
        be gauged on each side, and why.
      properties:
        required_percent:
          type: integer
        required_frames:
          type: integer
        reason:
          type: string
      required:
      - required_percent
      - required_frames
      - reason
      title: Extent
      type: object
    ExtentAnswer:
      additionalProperties: false
      description: This is the surveyor's answer to one item of the checklist for
        the extent of gauging.
      properties:
        item:
          enum:
          - suspect_areas
          - sections
          - deck_plates
          - wind_and_water_cargo_area
          - wind_and_water_outside
          - bottom_plates
          - close_up_members
          type: string
        confirmed:
          description: Whether the item was gauged as required
          type: boolean
        reason:
          anyOf:
          - maxLength: 2000
            type: string
          - type: 'null'
          description: Needed where the item is not confirmed
      required:
      - item
      - confirmed
      title: ExtentAnswer
      type: object
    ExtentItem:
      properties:
        item:
          enum:
          - suspect_areas
          - sections
          - deck_plates
          - wind_and_water_cargo_area
          - wind_and_water_outside
          - bottom_plates
          - close_up_members
          type: string
        requirement:
          type: string
        found:
          type: string
        required:
          anyOf:
          - type: integer
          - type: 'null'
        gauged:
          anyOf:
          - type: integer
          - type: 'null'
        status:
          enum:
          - met
          - confirmed
          - explained
          - open
          type: string
        reason:
          anyOf:
          - type: string
          - type: 'null'
      required:
      - item
      - requirement
      - found
      - required
      - gauged
      - status
      - reason
      title: ExtentItem
      type: object
    FindingPage:
      properties:
        results:
          items:
            $ref: '#/components/schemas/FindingResult'
          type: array
        next:
          anyOf:
          - type: string
          - type: 'null'
      required:
      - results
      - next
      title: FindingPage
      type: object
    FindingResult:
      properties:
        id:
          type: string
        state:
          enum:
          - open
          - closed
          type: string
        assessment:
          type: string
        kind:
          type: string
        outcome:
          anyOf:
          - enum:
            - compliant
            - incomplete
            - not_compliant
            type: string
          - type: 'null'
        place:
          additionalProperties: true
          type: object
        where:
          type: string
        on_record:
          type: boolean
        required:
          type: string
        action:
          anyOf:
          - $ref: '#/components/schemas/Action'
          - type: 'null'
        query:
          anyOf:
          - $ref: '#/components/schemas/Query'
          - type: 'null'
        found:
          $ref: '#/components/schemas/SurveyReference'
        closed:
          anyOf:
          - $ref: '#/components/schemas/ClosureResult'
          - type: 'null'
      required:
      - id
      - state
      - assessment
      - kind
      - outcome
      - place
      - where
      - on_record
      - required
      - action
      - query
      - found
      - closed
      title: FindingResult
      type: object
    FittedRepair:
      additionalProperties: false
      description: 'This is structure that a repair added: tripping brackets or flanges
        on a frame, or a strap.'
      properties:
        campaign:
          type: integer
        survey:
          anyOf:
          - type: integer
          - type: 'null'
        kind:
          enum:
          - tripping_brackets
          - flanges
          - strap
          type: string
        sizes:
          anyOf:
          - items:
              type: number
            type: array
          - type: 'null'
          default: []
        frame:
          anyOf:
          - type: string
          - type: 'null'
        side:
          anyOf:
          - enum:
            - P
            - S
            - C
            type: string
          - type: 'null'
        scantling:
          anyOf:
          - type: string
          - type: 'null'
        dimensions:
          anyOf:
          - $ref: '#/components/schemas/Scantling'
          - type: 'null'
        replaces:
          anyOf:
          - type: string
          - type: 'null'
        section:
          anyOf:
          - type: string
          - type: 'null'
        member:
          anyOf:
          - type: string
          - type: 'null'
        plate:
          anyOf:
          - $ref: '#/components/schemas/Plate'
          - type: 'null'
      required:
      - campaign
      - kind
      title: FittedRepair
      type: object
    FleetPage:
      description: '`counts` gives the number of ships with each outcome, in the whole
        fleet.'
      properties:
        as_of:
          format: date
          type: string
        counts:
          additionalProperties:
            type: integer
          type: object
        results:
          items:
            $ref: '#/components/schemas/FleetRow'
          type: array
        next:
          anyOf:
          - type: string
          - type: 'null'
      required:
      - as_of
      - counts
      - results
      - next
      title: FleetPage
      type: object
    FleetRow:
      description: |-
        This is one ship's status. `outcome` repeats that of `solas_xii_14`, or of a tanker's `hull_girder`.

        A firm gets null for every outcome.
      properties:
        imo:
          type: string
        name:
          type: string
        type:
          enum:
          - bulk_carrier
          - ore_carrier
          - combination_carrier
          - oil_tanker
          type: string
        owner:
          type: string
        age_years:
          type: integer
        renewal_survey_due:
          format: date
          type: string
        outcome:
          anyOf:
          - enum:
            - restricted
            - not_compliant
            - undetermined
            - incomplete
            - unrestricted
            - compliant
            - not_yet_applicable
            - not_applicable
            type: string
          - type: 'null'
        reason:
          anyOf:
          - type: string
          - type: 'null'
        solas_xii_14:
          anyOf:
          - $ref: '#/components/schemas/PartStanding'
          - type: 'null'
        hull_girder:
          anyOf:
          - $ref: '#/components/schemas/PartStanding'
          - type: 'null'
        thickness:
          anyOf:
          - $ref: '#/components/schemas/PartStanding'
          - type: 'null'
        follow_up_needed:
          anyOf:
          - type: boolean
          - type: 'null'
        applies_from:
          anyOf:
          - format: date
            type: string
          - type: 'null'
        next_assessment_due:
          anyOf:
          - format: date
            type: string
          - type: 'null'
        changes:
          items:
            $ref: '#/components/schemas/OutcomeChange'
          type: array
        open_actions:
          anyOf:
          - type: integer
          - type: 'null'
        open_findings:
          anyOf:
          - type: integer
          - type: 'null'
        latest_report:
          anyOf:
          - $ref: '#/components/schemas/LatestReport'
          - type: 'null'
        preliminary:
          items:
            $ref: '#/components/schemas/PreliminaryFinding'
          type: array
      required:
      - imo
      - name
      - type
      - owner
      - age_years
      - renewal_survey_due
      - outcome
      - reason
      - solas_xii_14
      - hull_girder
      - thickness
      - follow_up_needed
      - applies_from
      - next_assessment_due
      - changes
      - open_actions
      - open_findings
      - latest_report
      - preliminary
      title: FleetRow
      type: object
    FollowUpCause:
      description: This names a survey that needs a follow-up, and says why as a code.
      properties:
        campaign:
          type: integer
        cause:
          enum:
          - edit
          - flag
          - earlier_surveys
          type: string
      required:
      - campaign
      - cause
      title: FollowUpCause
      type: object
    Form:
      additionalProperties: false
      properties:
        form:
          enum:
          - TM1
          - TM2
          - TM3
          - TM4
          - TM5
          - TM6
          - TM7
          type: string
        space:
          anyOf:
          - maxLength: 200
            type: string
          - type: 'null'
          description: The tank, hold or hatch
        structure:
          anyOf:
          - maxLength: 200
            type: string
          - type: 'null'
          description: The strake, or the location of the structure
        frame:
          anyOf:
          - maxLength: 200
            type: string
          - type: 'null'
        rows:
          items:
            $ref: '#/components/schemas/FormRow'
          maxItems: 120000
          minItems: 1
          type: array
      required:
      - form
      - rows
      title: Form
      type: object
    FormCounts:
      description: These count the whole forms that a spreadsheet added, replaced,
        removed and left as they were.
      properties:
        limits_kept:
          items:
            additionalProperties: true
            type: object
          type: array
        limits_removed:
          items:
            additionalProperties: true
            type: object
          type: array
        added:
          type: integer
        replaced:
          type: integer
        removed:
          type: integer
        unchanged:
          type: integer
      required:
      - limits_kept
      - limits_removed
      - added
      - replaced
      - removed
      - unchanged
      title: FormCounts
      type: object
    FormList:
      additionalProperties: false
      properties:
        forms:
          items:
            $ref: '#/components/schemas/Form'
          maxItems: 10000
          type: array
      required:
      - forms
      title: FormList
      type: object
    FormRow:
      additionalProperties: false
      properties:
        id:
          anyOf:
          - maxLength: 40
            type: string
          - type: 'null'
          description: Unique in the campaign. Hullbook gives one where it is absent
        group:
          anyOf:
          - maxLength: 200
            type: string
          - type: 'null'
        member:
          maxLength: 200
          type: string
        item:
          anyOf:
          - maxLength: 200
            type: string
          - type: 'null'
        position:
          anyOf:
          - enum:
            - forward
            - aft
            - upper
            - mid
            - lower
            type: string
          - type: 'null'
        as_built_mm:
          maximum: 150
          minimum: 2
          type: number
        allowance_mm:
          anyOf:
          - maximum: 150
            minimum: 0
            type: number
          - type: 'null'
          description: It adds up with allowance_percent
        allowance_percent:
          anyOf:
          - exclusiveMaximum: 100
            minimum: 0
            type: number
          - type: 'null'
        renewal_mm:
          anyOf:
          - exclusiveMinimum: 0
            maximum: 150
            type: number
          - type: 'null'
          description: The renewal thickness, in place of an allowance
        limit_by_surveyor:
          anyOf:
          - type: boolean
          - type: 'null'
          description: Whether a surveyor set the limit. No upload widens it
        voluntary_mm:
          anyOf:
          - maximum: 150
            minimum: 0
            type: number
          - type: 'null'
          description: The voluntary addition
        gauged_mm:
          additionalProperties:
            items:
              exclusiveMinimum: 0
              maximum: 150
              type: number
            maxItems: 20
            minItems: 1
            type: array
          description: The points on each side
          minProperties: 1
          propertyNames:
            enum:
            - P
            - S
            - C
          type: object
        remark:
          anyOf:
          - maxLength: 2000
            type: string
          - type: 'null'
      required:
      - member
      - as_built_mm
      - gauged_mm
      title: FormRow
      type: object
    Frame:
      additionalProperties: false
      properties:
        number:
          maxLength: 40
          type: string
        x_m:
          maximum: 500
          minimum: 0
          type: number
        scantling:
          maxLength: 40
          type: string
        abaft_collision_bulkhead:
          anyOf:
          - type: boolean
          - type: 'null'
          default: false
        ice_intermediate:
          anyOf:
          - type: boolean
          - type: 'null'
          default: false
        tripping_brackets:
          anyOf:
          - items:
              enum:
              - P
              - S
              type: string
            maxItems: 2
            type: array
          - type: 'null'
          default: []
          description: To annex 2, 2.3
        modified:
          anyOf:
          - additionalProperties:
              maxLength: 40
              type: string
            propertyNames:
              enum:
              - P
              - S
            type: object
          - type: 'null'
          description: A side's scantling since a repair changed its shape
      required:
      - number
      - x_m
      - scantling
      title: Frame
      type: object
    FrameProfile:
      additionalProperties: false
      properties:
        depth_mm:
          maximum: 5000
          minimum: 50
          type: number
        flange_width_mm:
          maximum: 1000
          minimum: 20
          type: number
        flange_mm:
          maximum: 150
          minimum: 2
          type: number
        net_depth_mm:
          anyOf:
          - maximum: 5000
            minimum: 50
            type: number
          - type: 'null'
          description: The web depth less scallops
      required:
      - depth_mm
      - flange_width_mm
      - flange_mm
      title: FrameProfile
      type: object
    FrameReading:
      additionalProperties: false
      properties:
        frame:
          maxLength: 40
          type: string
        side:
          enum:
          - P
          - S
          type: string
        zone:
          enum:
          - A
          - B
          - C
          - D
          type: string
        part:
          anyOf:
          - enum:
            - web
            - flange
            - shell
            - tank
            type: string
          - type: 'null'
          default: web
        points_mm:
          anyOf:
          - items:
              exclusiveMinimum: 0
              maximum: 150
              type: number
            maxItems: 20
            minItems: 1
            type: array
          - type: 'null'
        coating:
          anyOf:
          - enum:
            - as_new
            - good
            - fair
            - poor
            type: string
          - type: 'null'
        pitting_percent:
          anyOf:
          - maximum: 100
            minimum: 0
            type: number
          - type: 'null'
        pit_mm:
          anyOf:
          - exclusiveMinimum: 0
            maximum: 150
            type: number
          - type: 'null'
          description: The least thickness left in a pit or groove
        defect:
          anyOf:
          - enum:
            - crack
            - buckling
            - detached
            - other
            type: string
          - type: 'null'
        allowance_mm:
          anyOf:
          - maximum: 150
            minimum: 0
            type: number
          - type: 'null'
          description: The form's maximum allowable diminution
        renewal_mm:
          anyOf:
          - exclusiveMinimum: 0
            maximum: 150
            type: number
          - type: 'null'
          description: The form's renewal thickness
        limit_by_surveyor:
          anyOf:
          - type: boolean
          - type: 'null'
          description: Whether a surveyor set the limit. No upload widens it
        remark:
          anyOf:
          - maxLength: 2000
            type: string
          - type: 'null'
      required:
      - frame
      - side
      - zone
      title: FrameReading
      type: object
    FrameRepair:
      additionalProperties: false
      properties:
        frame:
          maxLength: 40
          type: string
        side:
          enum:
          - P
          - S
          type: string
        kind:
          enum:
          - renewal
          - defect
          - coating
          - tripping_brackets
          type: string
        zone:
          anyOf:
          - enum:
            - A
            - B
            - C
            - D
            type: string
          - type: 'null'
          description: For every kind but tripping_brackets
        part:
          anyOf:
          - enum:
            - web
            - flange
            - shell
            - tank
            type: string
          - type: 'null'
          default: web
          description: For renewal and defect
        thickness_mm:
          anyOf:
          - exclusiveMinimum: 0
            maximum: 150
            type: number
          - type: 'null'
          description: For renewal and tripping_brackets
        width_mm:
          anyOf:
          - maximum: 1000
            minimum: 20
            type: number
          - type: 'null'
          description: For the renewal of a flange
        grade:
          anyOf:
          - maxLength: 200
            type: string
          - type: 'null'
          description: For renewal
        repaired_on:
          anyOf:
          - format: date
            type: string
          - type: 'null'
        remark:
          anyOf:
          - maxLength: 2000
            type: string
          - type: 'null'
      required:
      - frame
      - side
      - kind
      title: FrameRepair
      type: object
    FrameResult:
      properties:
        hold:
          type: integer
        frame:
          type: string
        side:
          enum:
          - P
          - S
          type: string
        x_m:
          type: number
        scantling:
          type: string
        control:
          type: boolean
        visited:
          type: boolean
        tripping_brackets:
          type: boolean
        status:
          enum:
          - not_gauged
          - incomplete
          - open
          - satisfactory
          type: string
        loads:
          $ref: '#/components/schemas/Loads'
        zones:
          additionalProperties:
            $ref: '#/components/schemas/ZoneResult'
          propertyNames:
            enum:
            - A
            - B
            - C
            - D
          type: object
        bending:
          anyOf:
          - $ref: '#/components/schemas/Bending'
          - type: 'null'
        actions:
          items:
            $ref: '#/components/schemas/Action'
          type: array
        missing:
          items:
            $ref: '#/components/schemas/Remark'
          type: array
        warnings:
          items:
            $ref: '#/components/schemas/Remark'
          type: array
      required:
      - hold
      - frame
      - side
      - x_m
      - scantling
      - control
      - visited
      - tripping_brackets
      - status
      - loads
      - zones
      - bending
      - actions
      - missing
      - warnings
      title: FrameResult
      type: object
    GirderNote:
      description: A note names missing data or gives a warning, for one section or
        for the whole hull girder.
      properties:
        code:
          type: string
        message:
          type: string
        section:
          anyOf:
          - type: string
          - type: 'null'
      required:
      - code
      - message
      - section
      title: GirderNote
      type: object
    History:
      additionalProperties: false
      properties:
        present:
          anyOf:
          - $ref: '#/components/schemas/CampaignLink'
          - type: 'null'
          description: The file's own campaign
        campaigns:
          anyOf:
          - items:
              $ref: '#/components/schemas/PastCampaign'
            maxItems: 1000
            type: array
          - type: 'null'
          default: []
          description: Earliest first
        identities:
          anyOf:
          - $ref: '#/components/schemas/Identities'
          - type: 'null'
        withdrawals:
          anyOf:
          - items:
              $ref: '#/components/schemas/Withdrawal'
            type: array
          - type: 'null'
          default: []
        repair_queries:
          anyOf:
          - items:
              $ref: '#/components/schemas/RepairQuery'
            type: array
          - type: 'null'
          default: []
      title: History
      type: object
    Hold:
      additionalProperties: false
      properties:
        number:
          description: Hold 1 is the foremost
          maximum: 30
          minimum: 1
          type: integer
        max_cargo_t:
          maximum: 500000
          minimum: 100
          type: number
        may_be_empty:
          description: In an approved non-homogeneous loading condition
          type: boolean
        double_side_width_mm:
          anyOf:
          - maximum: 30000
            minimum: 100
            type: number
          - type: 'null'
        frame_count:
          description: On one side, without ice frames
          maximum: 1000
          minimum: 0
          type: integer
        frames:
          items:
            $ref: '#/components/schemas/Frame'
          maxItems: 2000
          type: array
      required:
      - number
      - max_cargo_t
      - may_be_empty
      - frame_count
      - frames
      title: Hold
      type: object
    HoldLoad:
      additionalProperties: false
      properties:
        number:
          maximum: 30
          minimum: 1
          type: integer
        cargo_t:
          maximum: 500000
          minimum: 0
          type: number
        density_kg_m3:
          anyOf:
          - maximum: 25000
            minimum: 0
            type: number
          - type: 'null'
          description: Needed unless the hold is empty
      required:
      - number
      - cargo_t
      title: HoldLoad
      type: object
    HoldResult:
      properties:
        hold:
          type: integer
        outcome:
          enum:
          - compliant
          - incomplete
          - not_compliant
          type: string
        frame_count:
          type: integer
        extent:
          $ref: '#/components/schemas/Extent'
        gauged:
          additionalProperties:
            type: integer
          propertyNames:
            enum:
            - P
            - S
          type: object
        open_actions:
          type: integer
      required:
      - hold
      - outcome
      - frame_count
      - extent
      - gauged
      - open_actions
      title: HoldResult
      type: object
    HullGirder:
      properties:
        applies_from:
          anyOf:
          - type: string
          - type: 'null'
        counts:
          type: boolean
        valid_until:
          anyOf:
          - type: string
          - type: 'null'
        failures:
          items:
            type: string
          type: array
        missing:
          items:
            $ref: '#/components/schemas/GirderNote'
          type: array
        adverse:
          type: boolean
        outcome:
          enum:
          - not_applicable
          - not_yet_applicable
          - not_compliant
          - incomplete
          - compliant
          type: string
        reasons:
          items:
            type: string
          type: array
        report_table:
          enum:
          - 1
          - 2
          - 3
          type: integer
        sections_required:
          type: integer
        sections_gauged:
          type: integer
        warnings:
          items:
            $ref: '#/components/schemas/GirderNote'
          type: array
        queries:
          items:
            $ref: '#/components/schemas/Query'
          type: array
        sections:
          items:
            $ref: '#/components/schemas/SectionResult'
          type: array
      required:
      - applies_from
      - counts
      - valid_until
      - failures
      - missing
      - adverse
      - outcome
      - reasons
      - report_table
      - sections_required
      - sections_gauged
      - warnings
      - sections
      title: HullGirder
      type: object
    Identities:
      additionalProperties: false
      description: This maps the names of a ship's frames, sections and members to
        ids that survive renumbering.
      properties:
        current:
          anyOf:
          - additionalProperties:
              type: string
            type: object
          - type: 'null'
        removed:
          anyOf:
          - additionalProperties:
              $ref: '#/components/schemas/RemovedElement'
            type: object
          - type: 'null'
        placed:
          anyOf:
          - additionalProperties:
              type: string
            type: object
          - type: 'null'
      title: Identities
      type: object
    ImoCorrection:
      additionalProperties: false
      properties:
        imo:
          type: string
      required:
      - imo
      title: ImoCorrection
      type: object
    LatestReport:
      properties:
        id:
          type: integer
        campaign:
          type: integer
        number:
          type: string
        state:
          enum:
          - pending
          - issued
          - superseded
          - revoked
          - failed
          type: string
        issued_at:
          format: date-time
          type: string
      required:
      - id
      - campaign
      - number
      - state
      - issued_at
      title: LatestReport
      type: object
    LoadingCondition:
      additionalProperties: false
      properties:
        holds:
          description: A hold that is left out is empty
          items:
            $ref: '#/components/schemas/HoldLoad'
          maxItems: 30
          type: array
        other_weights_t:
          description: Fuel, ballast and stores
          maximum: 700000
          minimum: 0
          type: number
        deadweight_t:
          anyOf:
          - maximum: 700000
            minimum: 1000
            type: number
          - type: 'null'
          description: At the relevant freeboard; the ship's by default
      required:
      - holds
      - other_weights_t
      title: LoadingCondition
      type: object
    LoadingReply:
      description: |-
        This says whether a loading condition is permitted.

        `outcome` is the ship's outcome under XII/14 on the day `as_of`. `scope` says what is not checked.
      properties:
        permitted:
          type: boolean
        short_holds:
          items:
            $ref: '#/components/schemas/ShortHold'
          type: array
        deadweight_percent:
          type: number
        reasons:
          items:
            type: string
          type: array
        warnings:
          items:
            type: string
          type: array
        as_of:
          format: date
          type: string
        outcome:
          enum:
          - restricted
          - not_compliant
          - undetermined
          - incomplete
          - unrestricted
          - compliant
          - not_yet_applicable
          - not_applicable
          type: string
        scope:
          type: string
      required:
      - permitted
      - short_holds
      - deadweight_percent
      - reasons
      - warnings
      - as_of
      - outcome
      - scope
      title: LoadingReply
      type: object
    Loads:
      properties:
        p_fr_a_kn:
          type: number
        p_fr_b_kn:
          type: number
      required:
      - p_fr_a_kn
      - p_fr_b_kn
      title: Loads
      type: object
    Longitudinal:
      additionalProperties: false
      properties:
        id:
          maxLength: 40
          type: string
        group:
          enum:
          - deck
          - bottom
          - other
          type: string
        centreline:
          anyOf:
          - type: boolean
          - type: 'null'
          default: false
          description: Stands once, as side C
        added:
          anyOf:
          - type: boolean
          - type: 'null'
          default: false
          description: A strap or other reinforcement, not there as built
        at_m:
          maxItems: 2
          minItems: 2
          prefixItems:
          - maximum: 60
            minimum: 0
            type: number
          - maximum: 60
            minimum: -2
            type: number
          type: array
        direction_deg:
          description: 0 outboard, 90 up, 180 inboard, 270 down
          maximum: 360
          minimum: 0
          type: number
        web_height_mm:
          maximum: 5000
          minimum: 30
          type: number
        web_mm:
          maximum: 150
          minimum: 2
          type: number
        flange_width_mm:
          anyOf:
          - maximum: 1500
            minimum: 0
            type: number
          - type: 'null'
          default: 0
        flange_mm:
          anyOf:
          - maximum: 150
            minimum: 0
            type: number
          - type: 'null'
          default: 0
        web_opening:
          anyOf:
          - $ref: '#/components/schemas/WebOpening'
          - type: 'null'
      required:
      - id
      - group
      - at_m
      - direction_deg
      - web_height_mm
      - web_mm
      title: Longitudinal
      type: object
    LowerBracket:
      additionalProperties: false
      properties:
        length_m:
          description: h_B, to the knuckle
          maximum: 8
          minimum: 0.1
          type: number
        depth_mm:
          description: d_a
          maximum: 5000
          minimum: 50
          type: number
        flange_width_mm:
          description: 0 for no flange
          maximum: 1000
          minimum: 0
          type: number
        flange_mm:
          description: 0 for no flange
          maximum: 150
          minimum: 0
          type: number
        overall_length_m:
          anyOf:
          - maximum: 8
            minimum: 0.1
            type: number
          - type: 'null'
          description: To the end of the flange's curve
        flange_radius_mm:
          anyOf:
          - maximum: 20000
            minimum: 0
            type: number
          - type: 'null'
        panel_depth_mm:
          anyOf:
          - maximum: 5000
            minimum: 50
            type: number
          - type: 'null'
          description: Square to the flange, or the widest unstiffened panel
        yield_mpa:
          anyOf:
          - type: number
          - type: 'null'
          description: 235, 315 or 355, where the bracket's steel is not the frame's
      required:
      - length_m
      - depth_mm
      - flange_width_mm
      - flange_mm
      title: LowerBracket
      type: object
    Marked:
      properties:
        form:
          enum:
          - TM1
          - TM2
          - TM3
          - TM4
          - TM5
          - TM6
          - TM7
          type: string
        space:
          type: string
        structure:
          type: string
        frame:
          type: string
        row:
          type: string
        group:
          type: string
        member:
          type: string
        item:
          type: string
        position:
          type: string
        side:
          type: string
        as_built_mm:
          type: number
        mean_mm:
          type: number
        allowance_mm:
          type: number
        renewal_mm:
          type: number
        mark:
          enum:
          - acceptable
          - substantial
          - renew
          - renewed
          - not_assessed
          type: string
        renewed_mm:
          type: number
      required:
      - form
      - member
      - side
      - as_built_mm
      - mean_mm
      - mark
      title: Marked
      type: object
    NewCampaign:
      additionalProperties: false
      properties:
        kind:
          enum:
          - renewal
          - intermediate
          - occasional
          type: string
        completed:
          anyOf:
          - format: date
            type: string
          - type: 'null'
          description: May stay empty in the app until acceptance
        place:
          anyOf:
          - maxLength: 200
            type: string
          - type: 'null'
        started:
          anyOf:
          - format: date
            type: string
          - type: 'null'
        valid_until:
          anyOf:
          - format: date
            type: string
          - type: 'null'
          description: Can only bring the calculated date forward
        bottom_inspection:
          anyOf:
          - enum:
            - dry_dock
            - afloat
            type: string
          - type: 'null'
        firm_name:
          anyOf:
          - maxLength: 200
            type: string
          - type: 'null'
          description: The firm that gauged, if it is not a partner
        operator:
          anyOf:
          - maxLength: 200
            type: string
          - type: 'null'
          description: The gauging operator, who took the readings
        equipment:
          anyOf:
          - maxLength: 200
            type: string
          - type: 'null'
        firm_report_number:
          anyOf:
          - maxLength: 200
            type: string
          - type: 'null'
        rule_set:
          anyOf:
          - enum:
            - msc168
            - s31
            type: string
          - type: 'null'
          default: msc168
        rule_set_acceptance:
          anyOf:
          - maxLength: 200
            type: string
          - type: 'null'
          description: The flag's acceptance of s31
        reduced_extent:
          anyOf:
          - $ref: '#/components/schemas/ReducedExtent'
          - type: 'null'
        fillet_welds_sound:
          anyOf:
          - type: boolean
          - type: 'null'
        confirmations:
          anyOf:
          - items:
              $ref: '#/components/schemas/Confirmation'
            maxItems: 100000
            type: array
          - type: 'null'
          default: []
        readings:
          anyOf:
          - items:
              oneOf:
              - $ref: '#/components/schemas/FrameReading'
              - $ref: '#/components/schemas/SectionReading'
            maxItems: 100000
            type: array
          - type: 'null'
          default: []
        repairs:
          anyOf:
          - items:
              oneOf:
              - $ref: '#/components/schemas/FrameRepair'
              - $ref: '#/components/schemas/SectionRepair'
              - $ref: '#/components/schemas/RowRepair'
            maxItems: 100000
            type: array
          - type: 'null'
          default: []
        forms:
          anyOf:
          - items:
              $ref: '#/components/schemas/Form'
            maxItems: 10000
            type: array
          - type: 'null'
          default: []
        thickness_review:
          anyOf:
          - $ref: '#/components/schemas/ThicknessReview'
          - type: 'null'
        firm:
          anyOf:
          - description: The slug of one of `GET organisations/`
            maxLength: 60
            type: string
          - type: 'null'
      required:
      - kind
      title: NewCampaign
      type: object
    Note:
      description: A note names missing data or gives a warning for the ship. Its
        message names the place.
      properties:
        code:
          type: string
        message:
          type: string
        hold:
          anyOf:
          - type: integer
          - type: 'null'
        frame:
          anyOf:
          - type: string
          - type: 'null'
        side:
          anyOf:
          - type: string
          - type: 'null'
        zone:
          anyOf:
          - enum:
            - A
            - B
            - C
            - D
            type: string
          - type: 'null'
        section:
          anyOf:
          - type: string
          - type: 'null'
      required:
      - code
      - message
      - hold
      - frame
      - side
      - zone
      - section
      title: Note
      type: object
    OilTanker:
      additionalProperties: false
      properties:
        imo:
          type: string
        name:
          maxLength: 200
          type: string
        flag:
          type: string
        keel_laid:
          format: date
          type: string
        delivered:
          format: date
          type: string
        renewal_survey_due:
          description: The safety construction certificate's expiry
          format: date
          type: string
        load_line_length_m:
          maximum: 520
          minimum: 80
          type: number
        rule_length_m:
          maximum: 500
          minimum: 90
          type: number
        breadth_m:
          maximum: 100
          minimum: 8
          type: number
        depth_m:
          maximum: 50
          minimum: 4
          type: number
        draught_m:
          maximum: 35
          minimum: 2
          type: number
        block_coefficient:
          maximum: 1
          minimum: 0.3
          type: number
        deadweight_t:
          maximum: 700000
          minimum: 1000
          type: number
        class_number:
          anyOf:
          - maxLength: 200
            type: string
          - type: 'null'
        port_of_registry:
          anyOf:
          - maxLength: 200
            type: string
          - type: 'null'
        gross_tonnage:
          anyOf:
          - maximum: 500000
            minimum: 500
            type: number
          - type: 'null'
        type:
          const: oil_tanker
          type: string
        sections:
          items:
            $ref: '#/components/schemas/Section'
          maxItems: 30
          type: array
      required:
      - imo
      - name
      - flag
      - keel_laid
      - delivered
      - renewal_survey_due
      - load_line_length_m
      - rule_length_m
      - breadth_m
      - depth_m
      - draught_m
      - block_coefficient
      - deadweight_t
      - type
      - sections
      title: OilTanker
      type: object
    OilTankerReplacement:
      additionalProperties: false
      properties:
        imo:
          type: string
        name:
          maxLength: 200
          type: string
        flag:
          type: string
        keel_laid:
          format: date
          type: string
        delivered:
          format: date
          type: string
        renewal_survey_due:
          description: The safety construction certificate's expiry
          format: date
          type: string
        load_line_length_m:
          maximum: 520
          minimum: 80
          type: number
        rule_length_m:
          maximum: 500
          minimum: 90
          type: number
        breadth_m:
          maximum: 100
          minimum: 8
          type: number
        depth_m:
          maximum: 50
          minimum: 4
          type: number
        draught_m:
          maximum: 35
          minimum: 2
          type: number
        block_coefficient:
          maximum: 1
          minimum: 0.3
          type: number
        deadweight_t:
          maximum: 700000
          minimum: 1000
          type: number
        class_number:
          anyOf:
          - maxLength: 200
            type: string
          - type: 'null'
        port_of_registry:
          anyOf:
          - maxLength: 200
            type: string
          - type: 'null'
        gross_tonnage:
          anyOf:
          - maximum: 500000
            minimum: 500
            type: number
          - type: 'null'
        type:
          const: oil_tanker
          type: string
        sections:
          items:
            $ref: '#/components/schemas/Section'
          maxItems: 30
          type: array
        owner:
          anyOf:
          - description: The slug of one of `GET organisations/`
            maxLength: 60
            type: string
          - type: 'null'
        archived_on:
          anyOf:
          - format: date
            type: string
          - type: 'null'
          description: Only for an archived ship. Read-only
      required:
      - imo
      - name
      - flag
      - keel_laid
      - delivered
      - renewal_survey_due
      - load_line_length_m
      - rule_length_m
      - breadth_m
      - depth_m
      - draught_m
      - block_coefficient
      - deadweight_t
      - type
      - sections
      title: OilTankerReplacement
      type: object
    OilTankerReply:
      additionalProperties: false
      properties:
        imo:
          type: string
        name:
          maxLength: 200
          type: string
        flag:
          type: string
        keel_laid:
          format: date
          type: string
        delivered:
          format: date
          type: string
        renewal_survey_due:
          description: The safety construction certificate's expiry
          format: date
          type: string
        load_line_length_m:
          maximum: 520
          minimum: 80
          type: number
        rule_length_m:
          maximum: 500
          minimum: 90
          type: number
        breadth_m:
          maximum: 100
          minimum: 8
          type: number
        depth_m:
          maximum: 50
          minimum: 4
          type: number
        draught_m:
          maximum: 35
          minimum: 2
          type: number
        block_coefficient:
          maximum: 1
          minimum: 0.3
          type: number
        deadweight_t:
          maximum: 700000
          minimum: 1000
          type: number
        class_number:
          anyOf:
          - maxLength: 200
            type: string
          - type: 'null'
        port_of_registry:
          anyOf:
          - maxLength: 200
            type: string
          - type: 'null'
        gross_tonnage:
          anyOf:
          - maximum: 500000
            minimum: 500
            type: number
          - type: 'null'
        type:
          const: oil_tanker
          type: string
        sections:
          items:
            $ref: '#/components/schemas/Section'
          maxItems: 30
          type: array
        owner:
          description: The slug of one of `GET organisations/`
          maxLength: 60
          type: string
        archived_on:
          anyOf:
          - format: date
            type: string
          - type: 'null'
          description: Only for an archived ship. Read-only
      required:
      - imo
      - name
      - flag
      - keel_laid
      - delivered
      - renewal_survey_due
      - load_line_length_m
      - rule_length_m
      - breadth_m
      - depth_m
      - draught_m
      - block_coefficient
      - deadweight_t
      - type
      - sections
      - owner
      title: OilTankerReply
      type: object
    Opening:
      additionalProperties: false
      properties:
        breadth_m:
          exclusiveMinimum: 0
          maximum: 40
          type: number
        length_m:
          exclusiveMinimum: 0
          maximum: 100
          type: number
      required:
      - breadth_m
      - length_m
      title: Opening
      type: object
    OrganisationRow:
      properties:
        slug:
          type: string
        name:
          type: string
        kind:
          enum:
          - society
          - owner
          - firm
          type: string
      required:
      - slug
      - name
      - kind
      title: OrganisationRow
      type: object
    OrganisationRowPage:
      properties:
        results:
          items:
            $ref: '#/components/schemas/OrganisationRow'
          type: array
        next:
          anyOf:
          - type: string
          - type: 'null'
      required:
      - results
      - next
      title: OrganisationRowPage
      type: object
    OutcomeChange:
      description: The ship gets this outcome on this day, unless a new survey is
        accepted before then.
      properties:
        'on':
          format: date
          type: string
        outcome:
          enum:
          - restricted
          - not_compliant
          - undetermined
          - incomplete
          - unrestricted
          - compliant
          - not_yet_applicable
          - not_applicable
          type: string
      required:
      - 'on'
      - outcome
      title: OutcomeChange
      type: object
    OwnedBulkCarrier:
      additionalProperties: false
      properties:
        imo:
          type: string
        name:
          maxLength: 200
          type: string
        flag:
          type: string
        keel_laid:
          format: date
          type: string
        delivered:
          format: date
          type: string
        renewal_survey_due:
          description: The safety construction certificate's expiry
          format: date
          type: string
        load_line_length_m:
          maximum: 520
          minimum: 80
          type: number
        rule_length_m:
          maximum: 500
          minimum: 90
          type: number
        breadth_m:
          maximum: 100
          minimum: 8
          type: number
        depth_m:
          maximum: 50
          minimum: 4
          type: number
        draught_m:
          maximum: 35
          minimum: 2
          type: number
        block_coefficient:
          maximum: 1
          minimum: 0.3
          type: number
        deadweight_t:
          maximum: 700000
          minimum: 1000
          type: number
        class_number:
          anyOf:
          - maxLength: 200
            type: string
          - type: 'null'
        port_of_registry:
          anyOf:
          - maxLength: 200
            type: string
          - type: 'null'
        gross_tonnage:
          anyOf:
          - maximum: 500000
            minimum: 500
            type: number
          - type: 'null'
        type:
          enum:
          - bulk_carrier
          - ore_carrier
          - combination_carrier
          type: string
        bilge_keel:
          type: boolean
        mass_distribution:
          anyOf:
          - enum:
            - even
            - uneven
            type: string
          - type: 'null'
          default: uneven
        roll_radius_m:
          anyOf:
          - maximum: 50
            minimum: 1
            type: number
          - type: 'null'
          description: The actual k_r
        gm_m:
          anyOf:
          - maximum: 30
            minimum: 0.15
            type: number
          - type: 'null'
          description: The actual GM
        carries_high_density_cargo:
          anyOf:
          - type: boolean
          - type: 'null'
          default: true
          description: 1,780 kg/m³ and more
        withstands_hold_flooding:
          anyOf:
          - type: boolean
          - type: 'null'
          description: SOLAS XII/5.1; null if not recorded
        class_allowance_percent:
          anyOf:
          - $ref: '#/components/schemas/ClassAllowance'
          - type: 'null'
        attestations:
          anyOf:
          - additionalProperties:
              anyOf:
              - type: boolean
              - type: 'null'
            propertyNames:
              enum:
              - '2.1'
              - '2.2'
              - '4.4'
              - '4.5'
              - '5.1'
              - '7.1'
            type: object
          - type: 'null'
        annex_1_approval:
          anyOf:
          - maxLength: 200
            type: string
          - type: 'null'
        scantlings:
          additionalProperties:
            $ref: '#/components/schemas/Scantling'
          maxProperties: 1000
          propertyNames:
            maxLength: 40
          type: object
        hold_count:
          maximum: 30
          minimum: 1
          type: integer
        holds:
          items:
            $ref: '#/components/schemas/Hold'
          maxItems: 30
          type: array
        sections:
          anyOf:
          - items:
              $ref: '#/components/schemas/Section'
            maxItems: 30
            type: array
          - type: 'null'
          default: []
          description: Combination carriers only
        owner:
          description: The slug of one of `GET organisations/`
          maxLength: 60
          type: string
      required:
      - imo
      - name
      - flag
      - keel_laid
      - delivered
      - renewal_survey_due
      - load_line_length_m
      - rule_length_m
      - breadth_m
      - depth_m
      - draught_m
      - block_coefficient
      - deadweight_t
      - type
      - bilge_keel
      - scantlings
      - hold_count
      - holds
      - owner
      title: OwnedBulkCarrier
      type: object
    OwnedOilTanker:
      additionalProperties: false
      properties:
        imo:
          type: string
        name:
          maxLength: 200
          type: string
        flag:
          type: string
        keel_laid:
          format: date
          type: string
        delivered:
          format: date
          type: string
        renewal_survey_due:
          description: The safety construction certificate's expiry
          format: date
          type: string
        load_line_length_m:
          maximum: 520
          minimum: 80
          type: number
        rule_length_m:
          maximum: 500
          minimum: 90
          type: number
        breadth_m:
          maximum: 100
          minimum: 8
          type: number
        depth_m:
          maximum: 50
          minimum: 4
          type: number
        draught_m:
          maximum: 35
          minimum: 2
          type: number
        block_coefficient:
          maximum: 1
          minimum: 0.3
          type: number
        deadweight_t:
          maximum: 700000
          minimum: 1000
          type: number
        class_number:
          anyOf:
          - maxLength: 200
            type: string
          - type: 'null'
        port_of_registry:
          anyOf:
          - maxLength: 200
            type: string
          - type: 'null'
        gross_tonnage:
          anyOf:
          - maximum: 500000
            minimum: 500
            type: number
          - type: 'null'
        type:
          const: oil_tanker
          type: string
        sections:
          items:
            $ref: '#/components/schemas/Section'
          maxItems: 30
          type: array
        owner:
          description: The slug of one of `GET organisations/`
          maxLength: 60
          type: string
      required:
      - imo
      - name
      - flag
      - keel_laid
      - delivered
      - renewal_survey_due
      - load_line_length_m
      - rule_length_m
      - breadth_m
      - depth_m
      - draught_m
      - block_coefficient
      - deadweight_t
      - type
      - sections
      - owner
      title: OwnedOilTanker
      type: object
    OwnerChoice:
      additionalProperties: false
      description: This names a ship's owner. Give one of the two keys.
      properties:
        owner:
          anyOf:
          - maxLength: 200
            type: string
          - type: 'null'
        new_owner:
          anyOf:
          - maxLength: 200
            type: string
          - type: 'null'
      title: OwnerChoice
      type: object
    PartStanding:
      description: |-
        This is one assessment's outcome today.

        It rests on the survey `campaign`, and the next assessment is due on the day `due`.
      properties:
        outcome:
          enum:
          - restricted
          - not_compliant
          - undetermined
          - incomplete
          - unrestricted
          - compliant
          - not_yet_applicable
          - not_applicable
          type: string
        reasons:
          items:
            type: string
          type: array
        campaign:
          anyOf:
          - type: integer
          - type: 'null'
        due:
          anyOf:
          - format: date
            type: string
          - type: 'null'
      required:
      - outcome
      - reasons
      - campaign
      - due
      title: PartStanding
      type: object
    PastCampaign:
      additionalProperties: false
      description: This is an accepted campaign, with the frame and section names
        that the ship had at that time.
      properties:
        id:
          type: integer
        survey:
          description: The id of the first campaign that recorded this survey
          type: integer
        date:
          anyOf:
          - format: date
            type: string
          - type: 'null'
          description: The completion date of the survey that a follow-up corrects
        corrects:
          anyOf:
          - type: integer
          - type: 'null'
          description: The campaign that this one follows up or replaces
        fitted:
          anyOf:
          - items:
              $ref: '#/components/schemas/FittedRepair'
            type: array
          - type: 'null'
          default: []
          description: The parts of its ship that repairs fitted
        campaign:
          $ref: '#/components/schemas/Campaign'
        ship:
          anyOf:
          - discriminator:
              mapping:
                bulk_carrier: '#/components/schemas/BulkCarrier'
                combination_carrier: '#/components/schemas/BulkCarrier'
                oil_tanker: '#/components/schemas/OilTanker'
                ore_carrier: '#/components/schemas/BulkCarrier'
              propertyName: type
            oneOf:
            - $ref: '#/components/schemas/BulkCarrier'
            - $ref: '#/components/schemas/OilTanker'
          - type: 'null'
          description: Absent where only its readings and repairs still matter
        identities:
          anyOf:
          - additionalProperties:
              type: string
            type: object
          - type: 'null'
          description: The identities of its ship's renamed elements
        outcomes:
          anyOf:
          - additionalProperties:
              enum:
              - compliant
              - incomplete
              - not_compliant
              type: string
            type: object
          - type: 'null'
          description: For each assessment, the outcome of its own findings
        basis_of:
          anyOf:
          - items:
              type: string
            type: array
          - type: 'null'
          default: []
          description: 'Only without `ship`: the assessments whose status was once
            based on it'
        scantling_names:
          anyOf:
          - items:
              $ref: '#/components/schemas/FittedRepair'
            type: array
          - type: 'null'
          default: []
          description: The names that release 0.1 gave to the scantlings of its new
            flanges
        in_force:
          anyOf:
          - type: boolean
          - type: 'null'
          default: true
          description: False once another campaign has corrected it
      required:
      - id
      - survey
      - campaign
      title: PastCampaign
      type: object
    Placement:
      additionalProperties: false
      properties:
        finding:
          description: The id of a finding whose `on_record` is false
          maxLength: 200
          type: string
        name:
          description: Today's number of its frame, or today's name of its section
          maxLength: 40
          type: string
      required:
      - finding
      - name
      title: Placement
      type: object
    Plate:
      additionalProperties: false
      properties:
        id:
          maxLength: 40
          type: string
        group:
          enum:
          - deck
          - bottom
          - other
          type: string
        centreline:
          anyOf:
          - type: boolean
          - type: 'null'
          default: false
          description: Stands once, as side C
        added:
          anyOf:
          - type: boolean
          - type: 'null'
          default: false
          description: A strap or other reinforcement, not there as built
        from_m:
          maxItems: 2
          minItems: 2
          prefixItems:
          - maximum: 60
            minimum: 0
            type: number
          - maximum: 60
            minimum: -2
            type: number
          type: array
        to_m:
          maxItems: 2
          minItems: 2
          prefixItems:
          - maximum: 60
            minimum: 0
            type: number
          - maximum: 60
            minimum: -2
            type: number
          type: array
        thickness_mm:
          maximum: 150
          minimum: 2
          type: number
        trunk:
          anyOf:
          - type: boolean
          - type: 'null'
          default: false
        girder:
          anyOf:
          - type: boolean
          - type: 'null'
          default: false
        openings:
          anyOf:
          - items:
              $ref: '#/components/schemas/Opening'
            maxItems: 50
            type: array
          - type: 'null'
          default: []
      required:
      - id
      - group
      - from_m
      - to_m
      - thickness_mm
      title: Plate
      type: object
    PreliminaryFinding:
      properties:
        campaign:
          type: integer
        state:
          enum:
          - draft
          - submitted
          type: string
        assessment:
          enum:
          - pending
          - done
          - failed
          type: string
        side_structure:
          anyOf:
          - enum:
            - compliant
            - incomplete
            - not_compliant
            type: string
          - type: 'null'
        hull_girder:
          anyOf:
          - enum:
            - restricted
            - not_compliant
            - undetermined
            - incomplete
            - unrestricted
            - compliant
            - not_yet_applicable
            - not_applicable
            type: string
          - type: 'null'
        open_actions:
          anyOf:
          - type: integer
          - type: 'null'
      required:
      - campaign
      - state
      - assessment
      - side_structure
      - hull_girder
      - open_actions
      title: PreliminaryFinding
      type: object
    ProblemEntry:
      description: 'An entry gives one error and its place: a JSON pointer, a parameter,
        or a cell of a sheet.'
      properties:
        message:
          type: string
        pointer:
          type: string
        parameter:
          type: string
        sheet:
          type: string
        row:
          anyOf:
          - type: integer
          - type: 'null'
        column:
          anyOf:
          - type: string
          - type: 'null'
      required:
      - message
      title: ProblemEntry
      type: object
    ProblemReply:
      properties:
        type:
          type: string
        title:
          type: string
        status:
          type: integer
        detail:
          type: string
        errors:
          items:
            $ref: '#/components/schemas/ProblemEntry'
          type: array
      required:
      - type
      - title
      - status
      - detail
      - errors
      title: ProblemReply
      type: object
    Properties:
      properties:
        deck_area_cm2:
          anyOf:
          - type: number
          - type: 'null'
        bottom_area_cm2:
          anyOf:
          - type: number
          - type: 'null'
        neutral_axis_m:
          anyOf:
          - type: number
          - type: 'null'
        inertia_m4:
          anyOf:
          - type: number
          - type: 'null'
        z_deck_cm3:
          anyOf:
          - type: number
          - type: 'null'
        z_bottom_cm3:
          anyOf:
          - type: number
          - type: 'null'
      required:
      - deck_area_cm2
      - bottom_area_cm2
      - neutral_axis_m
      - inertia_m4
      - z_deck_cm3
      - z_bottom_cm3
      title: Properties
      type: object
    Query:
      properties:
        id:
          type: string
        kind:
          enum:
          - thick_reading
          - thick_repair
          - frame_above_deck
          - short_spacing
          - long_bracket
          - fitted_repair
          - wide_limit
          type: string
        part:
          enum:
          - side_structure
          - hull_girder
          - thickness
          type: string
        place:
          $ref: '#/components/schemas/QueryPlace'
        figures:
          items:
            type: number
          type: array
        message:
          type: string
        confirmed:
          type: boolean
        reason:
          anyOf:
          - type: string
          - type: 'null'
      required:
      - id
      - kind
      - part
      - place
      - figures
      - message
      - confirmed
      - reason
      title: Query
      type: object
    QueryPlace:
      description: |-
        This says where a queried figure is, in the survey file's keys.

        Only the keys that apply are present.
      properties:
        hold:
          type: integer
        frame:
          type: string
        side:
          type: string
        zone:
          type: string
        part:
          type: string
        scantling:
          type: string
        section:
          type: string
        member:
          type: string
        row:
          type: string
        finding:
          type: string
      title: QueryPlace
      type: object
    ReadingList:
      additionalProperties: false
      properties:
        readings:
          items:
            oneOf:
            - $ref: '#/components/schemas/FrameReading'
            - $ref: '#/components/schemas/SectionReading'
          maxItems: 100000
          type: array
      required:
      - readings
      title: ReadingList
      type: object
    Reasoned:
      additionalProperties: false
      description: This request gives the reason for a change, such as making a campaign
        void.
      properties:
        reason:
          maxLength: 2000
          type: string
      required:
      - reason
      title: Reasoned
      type: object
    ReducedExtent:
      additionalProperties: false
      properties:
        holds:
          items:
            maximum: 30
            minimum: 1
            type: integer
          maxItems: 30
          type: array
        reason:
          maxLength: 2000
          type: string
      required:
      - holds
      - reason
      title: ReducedExtent
      type: object
    Remark:
      description: A remark names missing data or gives a warning for one frame. Its
        message does not name the frame.
      properties:
        code:
          type: string
        message:
          type: string
        zone:
          anyOf:
          - enum:
            - A
            - B
            - C
            - D
            type: string
          - type: 'null'
      required:
      - code
      - message
      - zone
      title: Remark
      type: object
    RemovedElement:
      additionalProperties: false
      properties:
        key:
          type: string
        position:
          items:
            type: number
          type: array
      required:
      - key
      - position
      title: RemovedElement
      type: object
    RepairList:
      additionalProperties: false
      properties:
        repairs:
          items:
            oneOf:
            - $ref: '#/components/schemas/FrameRepair'
            - $ref: '#/components/schemas/SectionRepair'
            - $ref: '#/components/schemas/RowRepair'
          maxItems: 100000
          type: array
      required:
      - repairs
      title: RepairList
      type: object
    RepairQuery:
      additionalProperties: false
      description: This notes a fitted repair that an edit of the ship left out or
        altered, for the surveyor to settle.
      properties:
        id:
          type: integer
        survey:
          type: integer
        kind:
          enum:
          - tripping_brackets
          - flanges
          - strap
          type: string
        identity:
          description: The identity of the frame, or of the strap's section
          type: string
        side:
          anyOf:
          - enum:
            - P
            - S
            - C
            type: string
          - type: 'null'
        member:
          anyOf:
          - type: string
          - type: 'null'
        sizes:
          anyOf:
          - items:
              type: number
            type: array
          - type: 'null'
          default: []
      required:
      - id
      - survey
      - kind
      - identity
      title: RepairQuery
      type: object
    RepairVisit:
      additionalProperties: false
      properties:
        findings:
          anyOf:
          - items:
              maxLength: 200
              type: string
            maxItems: 100000
            type: array
          - type: 'null'
          default: []
          description: Those that were repaired
        completed:
          anyOf:
          - format: date
            type: string
          - type: 'null'
        place:
          anyOf:
          - maxLength: 200
            type: string
          - type: 'null'
        firm:
          anyOf:
          - description: The slug of one of `GET organisations/`
            maxLength: 60
            type: string
          - type: 'null'
      title: RepairVisit
      type: object
    Replacement:
      additionalProperties: false
      properties:
        kind:
          anyOf:
          - enum:
            - renewal
            - intermediate
            - occasional
            type: string
          - type: 'null'
        completed:
          anyOf:
          - format: date
            type: string
          - type: 'null'
      title: Replacement
      type: object
    ReportReply:
      properties:
        id:
          type: integer
        state:
          enum:
          - pending
          - issued
          - superseded
          - revoked
          - failed
          type: string
        campaign:
          type: integer
        imo:
          type: string
        society:
          type: string
        number:
          anyOf:
          - type: string
          - type: 'null'
        requested_at:
          format: date-time
          type: string
        issued_at:
          anyOf:
          - format: date-time
            type: string
          - type: 'null'
        sha256:
          anyOf:
          - type: string
          - type: 'null'
        verify_url:
          anyOf:
          - type: string
          - type: 'null'
        certificate_url:
          anyOf:
          - type: string
          - type: 'null'
        superseded_by:
          anyOf:
          - type: integer
          - type: 'null'
        reason:
          anyOf:
          - type: string
          - type: 'null'
        error:
          anyOf:
          - type: string
          - type: 'null'
        verification:
          anyOf:
          - $ref: '#/components/schemas/Verification'
          - type: 'null'
      required:
      - id
      - state
      - campaign
      - imo
      - society
      - number
      - requested_at
      - issued_at
      - sha256
      - verify_url
      - certificate_url
      - superseded_by
      - reason
      - error
      - verification
      title: ReportReply
      type: object
    ReportRow:
      description: This is a report. `number`, `issued_at`, `sha256` and the URLs
        are null until it is signed.
      properties:
        id:
          type: integer
        state:
          enum:
          - pending
          - issued
          - superseded
          - revoked
          - failed
          type: string
        campaign:
          type: integer
        imo:
          type: string
        society:
          type: string
        number:
          anyOf:
          - type: string
          - type: 'null'
        requested_at:
          format: date-time
          type: string
        issued_at:
          anyOf:
          - format: date-time
            type: string
          - type: 'null'
        sha256:
          anyOf:
          - type: string
          - type: 'null'
        verify_url:
          anyOf:
          - type: string
          - type: 'null'
        certificate_url:
          anyOf:
          - type: string
          - type: 'null'
        superseded_by:
          anyOf:
          - type: integer
          - type: 'null'
        reason:
          anyOf:
          - type: string
          - type: 'null'
        error:
          anyOf:
          - type: string
          - type: 'null'
      required:
      - id
      - state
      - campaign
      - imo
      - society
      - number
      - requested_at
      - issued_at
      - sha256
      - verify_url
      - certificate_url
      - superseded_by
      - reason
      - error
      title: ReportRow
      type: object
    ReportRowPage:
      properties:
        results:
          items:
            $ref: '#/components/schemas/ReportRow'
          type: array
        next:
          anyOf:
          - type: string
          - type: 'null'
      required:
      - results
      - next
      title: ReportRowPage
      type: object
    RequiredModuli:
      additionalProperties: false
      properties:
        deck:
          maximum: 1000000000.0
          minimum: 10000
          type: number
        bottom:
          maximum: 1000000000.0
          minimum: 10000
          type: number
      required:
      - deck
      - bottom
      title: RequiredModuli
      type: object
    Restoration:
      properties:
        area_cm2:
          type: number
        members:
          items:
            $ref: '#/components/schemas/Candidate'
          type: array
      required:
      - area_cm2
      - members
      title: Restoration
      type: object
    RestoreRequest:
      additionalProperties: false
      properties:
        reason:
          anyOf:
          - maxLength: 2000
            type: string
          - type: 'null'
      title: RestoreRequest
      type: object
    Result:
      properties:
        as_of:
          type: string
        engine_version:
          type: string
        rule_set:
          enum:
          - msc168
          - s31
          type: string
        solas_xii_14:
          $ref: '#/components/schemas/SolasResult'
        bottom_inspection:
          anyOf:
          - $ref: '#/components/schemas/BottomInspection'
          - type: 'null'
        side_structure:
          $ref: '#/components/schemas/SideStructure'
        annex_1:
          $ref: '#/components/schemas/Annex1Result'
        annex_2:
          $ref: '#/components/schemas/Annex2Result'
        hull_girder:
          $ref: '#/components/schemas/HullGirder'
        thickness:
          anyOf:
          - $ref: '#/components/schemas/ThicknessResult'
          - type: 'null'
        queries:
          items:
            $ref: '#/components/schemas/Query'
          type: array
        findings:
          items:
            $ref: '#/components/schemas/FindingResult'
          type: array
        bases:
          additionalProperties:
            anyOf:
            - $ref: '#/components/schemas/SurveyReference'
            - type: 'null'
          type: object
        follow_ups:
          items:
            type: string
          type: array
        follow_up_causes:
          items:
            $ref: '#/components/schemas/FollowUpCause'
          type: array
        own_outcomes:
          additionalProperties:
            enum:
            - compliant
            - incomplete
            - not_compliant
            type: string
          type: object
        inherited_readings:
          items:
            additionalProperties: true
            type: object
          type: array
        missing:
          items:
            $ref: '#/components/schemas/Note'
          type: array
        warnings:
          items:
            $ref: '#/components/schemas/Note'
          type: array
        our_readings:
          items:
            type: string
          type: array
      required:
      - as_of
      - engine_version
      - rule_set
      - solas_xii_14
      - bottom_inspection
      - missing
      - warnings
      - our_readings
      title: Result
      type: object
    RowFinding:
      additionalProperties: false
      description: This is a defect that the surveyor found on one side of a row.
        It stays open until it is repaired.
      properties:
        row:
          maxLength: 40
          type: string
        side:
          enum:
          - P
          - S
          - C
          type: string
        defect:
          enum:
          - pitting
          - grooving
          - buckling
          - crack
          - other
          type: string
        remark:
          anyOf:
          - maxLength: 2000
            type: string
          - type: 'null'
      required:
      - row
      - side
      - defect
      title: RowFinding
      type: object
    RowPlace:
      description: This names one side of a row in a thickness form. Headings and
        labels that the row lacks are absent.
      properties:
        form:
          enum:
          - TM1
          - TM2
          - TM3
          - TM4
          - TM5
          - TM6
          - TM7
          type: string
        space:
          type: string
        structure:
          type: string
        frame:
          type: string
        row:
          type: string
        group:
          type: string
        member:
          type: string
        item:
          type: string
        position:
          type: string
        side:
          type: string
      required:
      - form
      - member
      - side
      title: RowPlace
      type: object
    RowRepair:
      additionalProperties: false
      description: This repairs one side of a form's row, or a thickness finding that
        an earlier campaign left open.
      properties:
        row:
          anyOf:
          - maxLength: 40
            type: string
          - type: 'null'
          description: The id of a row of this campaign's forms
        finding:
          anyOf:
          - maxLength: 160
            type: string
          - type: 'null'
          description: 'In place of a row: the id of an earlier finding'
        side:
          anyOf:
          - enum:
            - P
            - S
            - C
            type: string
          - type: 'null'
          description: Needed with a row
        kind:
          enum:
          - renewal
          - defect
          type: string
        thickness_mm:
          anyOf:
          - exclusiveMinimum: 0
            maximum: 150
            type: number
          - type: 'null'
          description: For renewal
        grade:
          anyOf:
          - maxLength: 200
            type: string
          - type: 'null'
          description: For renewal
        repaired_on:
          anyOf:
          - format: date
            type: string
          - type: 'null'
        remark:
          anyOf:
          - maxLength: 2000
            type: string
          - type: 'null'
      required:
      - kind
      title: RowRepair
      type: object
    Scantling:
      additionalProperties: false
      properties:
        spacing_m:
          description: s, along the shell
          maximum: 3
          minimum: 0.2
          type: number
        span_m:
          description: h
          maximum: 30
          minimum: 1
          type: number
        lower_end_z_m:
          description: The span's lower end above the baseline
          maximum: 40
          minimum: 0
          type: number
        web_angle_deg:
          anyOf:
          - maximum: 160
            minimum: 20
            type: number
          - type: 'null'
          default: 90
          description: φ, between web and shell
        yield_mpa:
          maximum: 700
          minimum: 200
          type: number
        material_factor:
          anyOf:
          - maximum: 1.2
            minimum: 0.4
            type: number
          - type: 'null'
          description: k; needed unless the yield stress is 235, 315 or 355
        symmetric:
          type: boolean
        integral_brackets:
          type: boolean
        shell_mm:
          maximum: 150
          minimum: 2
          type: number
        web_mm:
          $ref: '#/components/schemas/WebThicknesses'
        tank_plating_mm:
          anyOf:
          - $ref: '#/components/schemas/TankPlating'
          - type: 'null'
        frame:
          $ref: '#/components/schemas/FrameProfile'
        lower_bracket:
          $ref: '#/components/schemas/LowerBracket'
        upper_bracket:
          anyOf:
          - $ref: '#/components/schemas/Bracket'
          - type: 'null'
        design:
          anyOf:
          - $ref: '#/components/schemas/Design'
          - type: 'null'
      required:
      - spacing_m
      - span_m
      - lower_end_z_m
      - yield_mpa
      - symmetric
      - integral_brackets
      - shell_mm
      - web_mm
      - frame
      - lower_bracket
      title: Scantling
      type: object
    Section:
      additionalProperties: false
      properties:
        name:
          maxLength: 40
          type: string
        x_m:
          maximum: 500
          minimum: 0
          type: number
        deck_at_side_m:
          maximum: 60
          minimum: 3
          type: number
        criteria_text:
          anyOf:
          - maxLength: 2000
            type: string
          - type: 'null'
          description: Describes the criterion behind required_cm3
        yield_mpa:
          $ref: '#/components/schemas/YieldStresses'
        required_cm3:
          anyOf:
          - $ref: '#/components/schemas/RequiredModuli'
          - type: 'null'
        still_water_knm:
          anyOf:
          - $ref: '#/components/schemas/StillWaterMoments'
          - type: 'null'
        plates:
          items:
            $ref: '#/components/schemas/Plate'
          maxItems: 2000
          type: array
        longitudinals:
          anyOf:
          - items:
              $ref: '#/components/schemas/Longitudinal'
            maxItems: 2000
            type: array
          - type: 'null'
          default: []
      required:
      - name
      - x_m
      - deck_at_side_m
      - yield_mpa
      - plates
      title: Section
      type: object
    SectionReading:
      additionalProperties: false
      properties:
        section:
          maxLength: 40
          type: string
        member:
          maxLength: 40
          type: string
        side:
          enum:
          - P
          - S
          - C
          type: string
        part:
          enum:
          - plate
          - web
          - flange
          type: string
        remark:
          anyOf:
          - maxLength: 2000
            type: string
          - type: 'null'
        points_mm:
          items:
            exclusiveMinimum: 0
            maximum: 150
            type: number
          maxItems: 20
          minItems: 1
          type: array
        allowance_mm:
          anyOf:
          - maximum: 150
            minimum: 0
            type: number
          - type: 'null'
          description: The form's maximum allowable diminution
        renewal_mm:
          anyOf:
          - exclusiveMinimum: 0
            maximum: 150
            type: number
          - type: 'null'
          description: The form's renewal thickness
        limit_by_surveyor:
          anyOf:
          - type: boolean
          - type: 'null'
          description: Whether a surveyor set the limit. No upload widens it
      required:
      - section
      - member
      - side
      - part
      - points_mm
      title: SectionReading
      type: object
    SectionRepair:
      additionalProperties: false
      properties:
        section:
          maxLength: 40
          type: string
        member:
          maxLength: 40
          type: string
        side:
          enum:
          - P
          - S
          - C
          type: string
        part:
          enum:
          - plate
          - web
          - flange
          type: string
        remark:
          anyOf:
          - maxLength: 2000
            type: string
          - type: 'null'
        kind:
          const: renewal
          type: string
        thickness_mm:
          exclusiveMinimum: 0
          maximum: 150
          type: number
        grade:
          anyOf:
          - maxLength: 200
            type: string
          - type: 'null'
        repaired_on:
          anyOf:
          - format: date
            type: string
          - type: 'null'
        strap:
          anyOf:
          - $ref: '#/components/schemas/Strap'
          - type: 'null'
          description: Makes `member` a new plate, which this repair adds
      required:
      - section
      - member
      - side
      - part
      - kind
      - thickness_mm
      title: SectionRepair
      type: object
    SectionResult:
      properties:
        section:
          type: string
        x_m:
          type: number
        amidships:
          type: boolean
        outcome:
          enum:
          - not_gauged
          - not_compliant
          - incomplete
          - compliant
          type: string
        basis:
          anyOf:
          - enum:
            - flange_area
            - section_modulus
            type: string
          - type: 'null'
        reasons:
          items:
            type: string
          type: array
        as_built:
          $ref: '#/components/schemas/Properties'
        actual:
          $ref: '#/components/schemas/Properties'
        diminution_percent:
          additionalProperties:
            anyOf:
            - type: number
            - type: 'null'
          propertyNames:
            enum:
            - deck
            - bottom
          type: object
        restore:
          additionalProperties:
            anyOf:
            - $ref: '#/components/schemas/Restoration'
            - type: 'null'
          propertyNames:
            enum:
            - deck
            - bottom
          type: object
        uncleared_loss:
          type: boolean
        z_mc_cm3:
          additionalProperties:
            type: number
          propertyNames:
            enum:
            - deck
            - bottom
          type: object
        z_limit_cm3:
          additionalProperties:
            anyOf:
            - type: number
            - type: 'null'
          propertyNames:
            enum:
            - deck
            - bottom
          type: object
        limit_route:
          anyOf:
          - enum:
            - required
            - msc108
            type: string
          - type: 'null'
        limit_source:
          additionalProperties:
            anyOf:
            - enum:
              - z_mc
              - required
              - s11
              type: string
            - type: 'null'
          propertyNames:
            enum:
            - deck
            - bottom
          type: object
        criteria_text:
          anyOf:
          - type: string
          - type: 'null'
        strips:
          items:
            $ref: '#/components/schemas/StripResult'
          type: array
      required:
      - section
      - x_m
      - amidships
      - outcome
      - basis
      - reasons
      - as_built
      - actual
      - diminution_percent
      - restore
      - z_mc_cm3
      - z_limit_cm3
      - limit_route
      - limit_source
      - criteria_text
      - strips
      title: SectionResult
      type: object
    ShipRow:
      additionalProperties: false
      properties:
        imo:
          type: string
        name:
          maxLength: 200
          type: string
        flag:
          type: string
        keel_laid:
          format: date
          type: string
        delivered:
          format: date
          type: string
        renewal_survey_due:
          description: The safety construction certificate's expiry
          format: date
          type: string
        load_line_length_m:
          maximum: 520
          minimum: 80
          type: number
        rule_length_m:
          maximum: 500
          minimum: 90
          type: number
        breadth_m:
          maximum: 100
          minimum: 8
          type: number
        depth_m:
          maximum: 50
          minimum: 4
          type: number
        draught_m:
          maximum: 35
          minimum: 2
          type: number
        block_coefficient:
          maximum: 1
          minimum: 0.3
          type: number
        deadweight_t:
          maximum: 700000
          minimum: 1000
          type: number
        class_number:
          anyOf:
          - maxLength: 200
            type: string
          - type: 'null'
        port_of_registry:
          anyOf:
          - maxLength: 200
            type: string
          - type: 'null'
        gross_tonnage:
          anyOf:
          - maximum: 500000
            minimum: 500
            type: number
          - type: 'null'
        type:
          enum:
          - bulk_carrier
          - ore_carrier
          - combination_carrier
          - oil_tanker
          type: string
        owner:
          description: The slug of one of `GET organisations/`
          maxLength: 60
          type: string
        archived_on:
          anyOf:
          - format: date
            type: string
          - type: 'null'
          description: Only for an archived ship. Read-only
      required:
      - imo
      - name
      - flag
      - keel_laid
      - delivered
      - renewal_survey_due
      - load_line_length_m
      - rule_length_m
      - breadth_m
      - depth_m
      - draught_m
      - block_coefficient
      - deadweight_t
      - type
      - owner
      title: ShipRow
      type: object
    ShipRowPage:
      properties:
        results:
          items:
            $ref: '#/components/schemas/ShipRow'
          type: array
        next:
          anyOf:
          - type: string
          - type: 'null'
      required:
      - results
      - next
      title: ShipRowPage
      type: object
    ShortHold:
      properties:
        number:
          type: integer
        lacking_t:
          type: number
      required:
      - number
      - lacking_t
      title: ShortHold
      type: object
    SideStructure:
      properties:
        outcome:
          enum:
          - compliant
          - incomplete
          - not_compliant
          type: string
        basis:
          enum:
          - annex_1
          - annex_2
          type: string
        valid_until:
          anyOf:
          - type: string
          - type: 'null'
        reasons:
          items:
            type: string
          type: array
      required:
      - outcome
      - basis
      - valid_until
      - reasons
      title: SideStructure
      type: object
    SolasResult:
      properties:
        outcome:
          enum:
          - not_applicable
          - not_yet_applicable
          - restricted
          - undetermined
          - unrestricted
          type: string
        applies_from:
          anyOf:
          - type: string
          - type: 'null'
        reasons:
          items:
            type: string
          type: array
      required:
      - outcome
      - applies_from
      - reasons
      title: SolasResult
      type: object
    StillWaterMoments:
      additionalProperties: false
      description: These are a section's still-water bending moments. Both are given
        as positive numbers.
      properties:
        hogging:
          maximum: 100000000.0
          minimum: 0
          type: number
        sagging:
          maximum: 100000000.0
          minimum: 0
          type: number
      required:
      - hogging
      - sagging
      title: StillWaterMoments
      type: object
    Strap:
      additionalProperties: false
      description: A strap is a plate that a repair welds onto a section. The repair
        gives its id and its thickness.
      properties:
        group:
          enum:
          - deck
          - bottom
          - other
          type: string
        from_m:
          maxItems: 2
          minItems: 2
          prefixItems:
          - maximum: 60
            minimum: 0
            type: number
          - maximum: 60
            minimum: -2
            type: number
          type: array
        to_m:
          maxItems: 2
          minItems: 2
          prefixItems:
          - maximum: 60
            minimum: 0
            type: number
          - maximum: 60
            minimum: -2
            type: number
          type: array
        centreline:
          anyOf:
          - type: boolean
          - type: 'null'
          default: false
        trunk:
          anyOf:
          - type: boolean
          - type: 'null'
          default: false
      required:
      - group
      - from_m
      - to_m
      title: Strap
      type: object
    StripResult:
      properties:
        member:
          type: string
        side:
          enum:
          - P
          - S
          - C
          type: string
        part:
          enum:
          - plate
          - web
          - flange
          type: string
        group:
          enum:
          - deck
          - bottom
          - other
          type: string
        added:
          type: boolean
        as_built_mm:
          type: number
        gauged_mm:
          anyOf:
          - type: number
          - type: 'null'
        actual_mm:
          anyOf:
          - type: number
          - type: 'null'
        source:
          anyOf:
          - enum:
            - gauged
            - renewed
            type: string
          - type: 'null'
        diminution_percent:
          anyOf:
          - type: number
          - type: 'null'
      required:
      - member
      - side
      - part
      - group
      - added
      - as_built_mm
      - gauged_mm
      - actual_mm
      - source
      - diminution_percent
      title: StripResult
      type: object
    SurveyFile:
      additionalProperties: false
      properties:
        format:
          type: integer
        ship:
          discriminator:
            mapping:
              bulk_carrier: '#/components/schemas/BulkCarrier'
              combination_carrier: '#/components/schemas/BulkCarrier'
              oil_tanker: '#/components/schemas/OilTanker'
              ore_carrier: '#/components/schemas/BulkCarrier'
            propertyName: type
          oneOf:
          - $ref: '#/components/schemas/BulkCarrier'
          - $ref: '#/components/schemas/OilTanker'
        campaign:
          anyOf:
          - $ref: '#/components/schemas/Campaign'
          - type: 'null'
        history:
          anyOf:
          - $ref: '#/components/schemas/History'
          - type: 'null'
          description: Without it, the campaign is judged by itself
      required:
      - format
      - ship
      title: SurveyFile
      type: object
    SurveyReference:
      properties:
        campaign:
          anyOf:
          - type: integer
          - type: 'null'
        kind:
          enum:
          - renewal
          - intermediate
          - occasional
          type: string
        completed:
          type: string
      required:
      - campaign
      - kind
      - completed
      title: SurveyReference
      type: object
    SuspectArea:
      description: A suspect area has substantial corrosion. The figures are those
        of its most wasted latest reading.
      properties:
        id:
          type: string
        place:
          $ref: '#/components/schemas/RowPlace'
        where:
          type: string
        readings:
          type: integer
        as_built_mm:
          type: number
        mean_mm:
          anyOf:
          - type: number
          - type: 'null'
        diminution_percent:
          anyOf:
          - type: number
          - type: 'null'
        margin_mm:
          anyOf:
          - type: number
          - type: 'null'
        min_thickness_mm:
          type: number
        pattern:
          enum:
          - C
          - P
          type: string
        remarks:
          items:
            type: string
          type: array
        found_on:
          type: string
        state:
          enum:
          - open
          - repaired
          type: string
        attended:
          anyOf:
          - type: boolean
          - type: 'null'
      required:
      - id
      - place
      - where
      - readings
      - as_built_mm
      - mean_mm
      - diminution_percent
      - margin_mm
      - min_thickness_mm
      - pattern
      - remarks
      - found_on
      - state
      - attended
      title: SuspectArea
      type: object
    TankPlating:
      additionalProperties: false
      properties:
        A:
          anyOf:
          - maximum: 150
            minimum: 2
            type: number
          - type: 'null'
          description: Hopper tank
        D:
          anyOf:
          - maximum: 150
            minimum: 2
            type: number
          - type: 'null'
          description: Topside tank
      title: TankPlating
      type: object
    ThicknessResult:
      properties:
        outcome:
          enum:
          - compliant
          - not_compliant
          - incomplete
          type: string
        reasons:
          items:
            type: string
          type: array
        counts:
          additionalProperties:
            type: integer
          propertyNames:
            enum:
            - acceptable
            - substantial
            - renew
            - renewed
            - not_assessed
          type: object
        marked:
          items:
            $ref: '#/components/schemas/Marked'
          type: array
        suspect_areas:
          items:
            $ref: '#/components/schemas/SuspectArea'
          type: array
        extent:
          items:
            $ref: '#/components/schemas/ExtentItem'
          type: array
        coatings:
          items:
            $ref: '#/components/schemas/CoatingResult'
          type: array
      required:
      - outcome
      - reasons
      - counts
      - marked
      - suspect_areas
      - extent
      - coatings
      title: ThicknessResult
      type: object
    ThicknessReview:
      additionalProperties: false
      properties:
        findings:
          anyOf:
          - items:
              $ref: '#/components/schemas/RowFinding'
            maxItems: 5000
            type: array
          - type: 'null'
          default: []
        coatings:
          anyOf:
          - items:
              $ref: '#/components/schemas/CoatingGrade'
            maxItems: 500
            type: array
          - type: 'null'
          default: []
        extent:
          anyOf:
          - items:
              $ref: '#/components/schemas/ExtentAnswer'
            maxItems: 20
            type: array
          - type: 'null'
          default: []
        ties:
          anyOf:
          - items:
              $ref: '#/components/schemas/AreaTie'
            maxItems: 5000
            type: array
          - type: 'null'
          default: []
      title: ThicknessReview
      type: object
    TransferCodeReply:
      properties:
        code:
          type: string
        expires_at:
          format: date-time
          type: string
      required:
      - code
      - expires_at
      title: TransferCodeReply
      type: object
    TransferRequest:
      additionalProperties: false
      properties:
        owner:
          anyOf:
          - maxLength: 200
            type: string
          - type: 'null'
        new_owner:
          anyOf:
          - maxLength: 200
            type: string
          - type: 'null'
        code:
          maxLength: 200
          type: string
      required:
      - code
      title: TransferRequest
      type: object
    UploadDetails:
      additionalProperties: false
      properties:
        filename:
          type: string
        sha256:
          type: string
        uploaded_by:
          type: string
        organisation:
          type: string
        uploaded_on:
          type: string
      required:
      - filename
      - sha256
      - uploaded_by
      - organisation
      - uploaded_on
      title: UploadDetails
      type: object
    Verification:
      description: The public verification page shows this status today. A later survey
        or an expiry can change it.
      properties:
        status:
          enum:
          - current
          - expired
          - superseded
          - revoked
          type: string
        reasons:
          items:
            type: string
          type: array
      required:
      - status
      - reasons
      title: Verification
      type: object
    WebOpening:
      additionalProperties: false
      properties:
        kind:
          enum:
          - hole
          - scallop
          - scallop_welding
          type: string
        height_mm:
          maximum: 5000
          minimum: 5
          type: number
      required:
      - kind
      - height_mm
      title: WebOpening
      type: object
    WebThicknesses:
      additionalProperties: false
      properties:
        A:
          maximum: 150
          minimum: 2
          type: number
        B:
          maximum: 150
          minimum: 2
          type: number
        C:
          maximum: 150
          minimum: 2
          type: number
        D:
          maximum: 150
          minimum: 2
          type: number
      required:
      - A
      - B
      - C
      - D
      title: WebThicknesses
      type: object
    Withdrawal:
      additionalProperties: false
      properties:
        finding:
          maxLength: 200
          type: string
        reason:
          maxLength: 2000
          type: string
        by:
          maxLength: 200
          type: string
        'on':
          format: date
          type: string
      required:
      - finding
      - reason
      - by
      - 'on'
      title: Withdrawal
      type: object
    WithdrawalRequest:
      additionalProperties: false
      properties:
        reason:
          maxLength: 2000
          type: string
        findings:
          description: Their ids
          items:
            maxLength: 200
            type: string
          maxItems: 100000
          minItems: 1
          type: array
      required:
      - reason
      - findings
      title: WithdrawalRequest
      type: object
    WriteCounts:
      description: These count what a request changed or, in a dry run, what it would
        change.
      properties:
        limits_kept:
          items:
            additionalProperties: true
            type: object
          type: array
        limits_removed:
          items:
            additionalProperties: true
            type: object
          type: array
        dry_run:
          type: boolean
        added:
          type: integer
        replaced:
          type: integer
        removed:
          type: integer
        unchanged:
          type: integer
      required:
      - limits_kept
      - limits_removed
      - dry_run
      - added
      - replaced
      - removed
      - unchanged
      title: WriteCounts
      type: object
    Written:
      description: |-
        This reply counts the readings or repairs that were saved.

        Only a spreadsheet gives the optional keys.
      properties:
        limits_kept:
          items:
            additionalProperties: true
            type: object
          type: array
        limits_removed:
          items:
            additionalProperties: true
            type: object
          type: array
        dry_run:
          type: boolean
        added:
          type: integer
        replaced:
          type: integer
        removed:
          type: integer
        unchanged:
          type: integer
        defects_kept:
          items:
            additionalProperties: true
            type: object
          type: array
        defects_removed:
          items:
            additionalProperties: true
            type: object
          type: array
        not_gauged:
          type: integer
        layouts:
          items:
            type: string
          type: array
        warnings:
          items:
            $ref: '#/components/schemas/ProblemEntry'
          type: array
        forms:
          $ref: '#/components/schemas/FormCounts'
      required:
      - limits_kept
      - limits_removed
      - dry_run
      - added
      - replaced
      - removed
      - unchanged
      - defects_kept
      - defects_removed
      title: Written
      type: object
    YieldStresses:
      additionalProperties: false
      properties:
        deck:
          maximum: 700
          minimum: 235
          type: number
        bottom:
          maximum: 700
          minimum: 235
          type: number
      required:
      - deck
      - bottom
      title: YieldStresses
      type: object
    ZoneResult:
      properties:
        t_ab:
          type: number
        t_m:
          anyOf:
          - type: number
          - type: 'null'
        t_s12:
          type: number
        t_coat:
          type: number
        t_c:
          type: number
        t_ren_dt:
          anyOf:
          - type: number
          - type: 'null'
        t_ren_s:
          anyOf:
          - type: number
          - type: 'null'
        t_ren:
          type: number
        governs:
          enum:
          - t_coat
          - t_ab
          - t_ren_dt
          - t_ren_s
          type: string
        finding:
          enum:
          - not_gauged
          - renew
          - coat
          - ok
          type: string
      required:
      - t_ab
      - t_m
      - t_s12
      - t_coat
      - t_c
      - t_ren_dt
      - t_ren_s
      - t_ren
      - governs
      - finding
      title: ZoneResult
      type: object
  securitySchemes:
    token:
      type: http
      scheme: bearer
