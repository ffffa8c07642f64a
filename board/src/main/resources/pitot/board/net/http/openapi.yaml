openapi: 3.1.0
info:
  title: pitot control API
  version: "1"
  description: Moves the process, injects faults and shows the traffic of a running pitot.
security: [{}, {token: []}]

paths:
  /api/instruments:
    get:
      operationId: listInstruments
      summary: List the instruments of all buses
      responses:
        "200":
          description: The instruments
          content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/Summary"}}}}
        default: &error {$ref: "#/components/responses/Error"}
  /api/instruments/{name}:
    parameters: [&name {$ref: "#/components/parameters/name"}]
    get:
      operationId: getInstrument
      summary: Read an instrument's inputs, outputs, display and keys
      responses:
        "200":
          description: The instrument
          content: {application/json: {schema: {$ref: "#/components/schemas/Instrument"}}}
        default: *error
  /api/instruments/{name}/outputs:
    parameters: [*name]
    get:
      operationId: listOutputs
      summary: Read the outputs
      responses:
        "200":
          description: The outputs
          content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/Output"}}}}
        default: *error
  /api/instruments/{name}/display:
    parameters: [*name]
    get:
      operationId: getDisplay
      summary: Read the display
      responses:
        "200":
          description: The display, which has no rows if the model has none
          content: {application/json: {schema: {$ref: "#/components/schemas/Display"}}}
        default: *error
  /api/instruments/{name}/registers:
    parameters: [*name]
    get:
      operationId: listRegisters
      summary: Read a page of decoded registers, with no side effects
      parameters:
        - {$ref: "#/components/parameters/table"}
        - {name: filter, in: query, description: "Words of a name, or the address or Modicon number of any word of a value", schema: {type: string}}
        - {name: offset, in: query, schema: {type: integer, minimum: 0, default: 0}}
        - {name: limit, in: query, schema: {type: integer, minimum: 0, maximum: 2000, default: 500}}
      responses:
        "200":
          description: The page
          content: {application/json: {schema: {$ref: "#/components/schemas/RegisterPage"}}}
        default: *error
  /api/instruments/{name}/registers/{register}:
    parameters: [*name, {name: register, in: path, required: true, schema: {type: string}}]
    get:
      operationId: getRegister
      summary: Read the first register of this name
      parameters: [{$ref: "#/components/parameters/table"}]
      responses:
        "200":
          description: The register
          content: {application/json: {schema: {$ref: "#/components/schemas/Register"}}}
        default: *error
    put:
      operationId: setRegister
      summary: Set a map's row, or write a built-in model's register as a master would; 409 if it is measured or refused
      parameters: [{$ref: "#/components/parameters/table"}]
      requestBody:
        required: true
        content:
          application/json:
            example: {value: 77}
            schema:
              type: object
              minProperties: 1
              maxProperties: 1
              additionalProperties: false
              properties:
                value: {type: [number, string, boolean], description: As the register's 'value' gives it. A bit also takes on and off}
                display: {type: [number, string], description: In the unit of the register's 'display'}
      responses:
        "200":
          description: The register, once what was stored is durable
          content: {application/json: {schema: {$ref: "#/components/schemas/Register"}}}
        default: *error
  /api/instruments/{name}/inputs:
    parameters: [*name]
    get:
      operationId: listInputs
      summary: Read the inputs
      responses:
        "200":
          description: The inputs
          content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/Input"}}}}
        default: *error
  /api/instruments/{name}/inputs/{input}:
    parameters: [*name, {$ref: "#/components/parameters/input"}]
    get:
      operationId: getInput
      summary: Read an input
      responses: {"200": {$ref: "#/components/responses/Input"}, default: *error}
    put:
      operationId: setInput
      summary: Set an input to a value or a signal; 409 if it is bound to hardware, the plant or MQTT
      requestBody: &valueOrSignal
        required: true
        content:
          application/json:
            example: {value: 42}
            schema:
              type: object
              minProperties: 1
              maxProperties: 1
              additionalProperties: false
              properties:
                value: {type: [number, string, boolean], description: "In the input's unit, or as text such as 2.5bar"}
                signal: {type: string, examples: ["sine,20..80,period=30s"]}
      responses: {"200": {$ref: "#/components/responses/Input"}, default: *error}
  /api/instruments/{name}/inputs/{input}/replay:
    parameters: [*name, {$ref: "#/components/parameters/input"}]
    put:
      operationId: replayInput
      summary: Have an input play a log of up to 64 MiB
      parameters: [{name: settings, in: query, schema: {type: string, examples: ["loop,speed=10"]}}]
      requestBody: {required: true, content: {text/csv: {schema: {type: string}}}}
      responses: {"200": {$ref: "#/components/responses/Input"}, default: *error}
  /api/instruments/{name}/inputs/{input}/sensor-error:
    parameters: [*name, {$ref: "#/components/parameters/input"}]
    put:
      operationId: setSensorError
      summary: Replace what the sensor adds to the true value, whatever feeds the input
      requestBody:
        required: true
        content:
          application/json:
            example: {offset: 0.5, gain: 1%}
            schema:
              type: object
              minProperties: 1
              additionalProperties: false
              properties:
                offset: &amount {type: [number, string], description: "In the input's unit, or as text such as 5mbar"}
                gain: {type: string, examples: [1%]}
                bow: *amount
                hysteresis: *amount
                drift: {type: [number, string], description: An amount for each day}
                lag: {type: [number, string], description: "In seconds, or as text such as 500ms"}
                noise: *amount
                seed: {type: integer}
                range: {type: string, description: Where the bow lies, examples: [0..10bar]}
                text: {type: string, description: In place of the other fields, examples: ["offset=0.5,gain=1%"]}
      responses: {"200": {$ref: "#/components/responses/Input"}, default: *error}
    delete:
      operationId: clearSensorError
      summary: Remove the sensor's error
      responses: {"200": {$ref: "#/components/responses/Input"}, default: *error}
  /api/instruments/{name}/keys:
    parameters: [*name]
    post:
      operationId: pressKeys
      summary: Press keys together, and answer once they are up again
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [keys]
              additionalProperties: false
              properties:
                keys: {type: array, minItems: 1, items: {type: string}}
                seconds: {type: number, exclusiveMinimum: 0, maximum: 10, default: 0.7}
      responses:
        "200":
          description: All the keys
          content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/Key"}}}}
        default: *error
  /api/instruments/{name}/keys/{key}:
    parameters: [*name, {name: key, in: path, required: true, schema: {type: string}}]
    put:
      operationId: setKey
      summary: Put a key down for some seconds from now, or let it up, and answer at once
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [down]
              additionalProperties: false
              properties:
                down: {type: boolean}
                seconds: {type: number, exclusiveMinimum: 0, maximum: 10, default: 1}
      responses:
        "200":
          description: The key
          content: {application/json: {schema: {$ref: "#/components/schemas/Key"}}}
        default: *error
  /api/instruments/{name}/actions:
    parameters: [*name]
    get:
      operationId: listActions
      summary: List the actions and their parameters
      responses:
        "200":
          description: The actions
          content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/Action"}}}}
        default: *error
  /api/instruments/{name}/actions/{action}:
    parameters: [*name, {name: action, in: path, required: true, schema: {type: string}}]
    post:
      operationId: runAction
      summary: Run an action; 409 if the instrument refuses, 507 if it cannot store the result
      requestBody:
        content:
          application/json:
            example: {reference: 10}
            schema: {type: object, additionalProperties: {type: [number, string, boolean]}}
      responses:
        "200":
          description: It is done, and what it stored is durable
          content: {application/json: {schema: {type: object, properties: {message: {type: string}}}}}
        default: *error
  /api/faults:
    parameters: [&bus {$ref: "#/components/parameters/bus"}]
    get:
      operationId: listFaults
      summary: List the faults that have not ended
      responses:
        "200":
          description: The faults
          content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/ActiveFault"}}}}
        default: *error
    post:
      operationId: addFault
      summary: Add a fault; one that names an instrument goes to that instrument's bus
      requestBody:
        required: true
        content:
          application/json:
            schema:
              oneOf:
                - {$ref: "#/components/schemas/Fault"}
                - {type: object, required: [text], properties: {text: {type: string, examples: ["sge25:late,count=5"]}}}
      responses:
        "201":
          description: The fault
          content: {application/json: {schema: {$ref: "#/components/schemas/ActiveFault"}}}
        default: *error
    delete:
      operationId: clearFaults
      summary: End all faults
      responses: {"204": {description: They have ended}, default: *error}
  /api/faults/{id}:
    parameters: [*bus, {name: id, in: path, required: true, schema: {type: integer}}]
    delete:
      operationId: clearFault
      summary: End a fault
      responses: {"204": {description: It has ended}, default: *error}
  /api/buses:
    get:
      operationId: listBuses
      summary: List the buses, with their counts
      responses:
        "200":
          description: The buses
          content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/Bus"}}}}
        default: *error
  /api/traffic:
    get:
      operationId: getTraffic
      summary: Read decoded traffic, oldest first; without 'after', the latest
      parameters:
        - *bus
        - {$ref: "#/components/parameters/after"}
        - {$ref: "#/components/parameters/address"}
        - {$ref: "#/components/parameters/function"}
        - {$ref: "#/components/parameters/writes"}
        - {$ref: "#/components/parameters/faulted"}
        - {name: limit, in: query, schema: {type: integer, minimum: 0, maximum: 1024, default: 100}}
      responses:
        "200":
          description: The entries
          content: {application/json: {schema: {$ref: "#/components/schemas/Traffic"}}}
        default: *error
  /api/traffic/stream:
    get:
      operationId: streamTraffic
      summary: Follow the traffic as server-sent events; without 'after', from now on
      parameters:
        - *bus
        - {$ref: "#/components/parameters/after"}
        - {$ref: "#/components/parameters/address"}
        - {$ref: "#/components/parameters/function"}
        - {$ref: "#/components/parameters/writes"}
        - {$ref: "#/components/parameters/faulted"}
        - {name: Last-Event-ID, in: header, schema: {type: integer}}
      responses:
        "200":
          description: Each event's data is a TrafficEntry. An event named 'missed' says how many were passed over
          content: {text/event-stream: {schema: {type: string}}}
        default: *error
  /api/polls:
    get:
      operationId: getPolls
      summary: Sum up how the masters poll, retry and break the standard
      parameters: [*bus]
      responses:
        "200":
          description: The summary
          content: {application/json: {schema: {$ref: "#/components/schemas/Polls"}}}
        default: *error
  /api/plant:
    get:
      operationId: getPlant
      summary: Read the plant's variables
      responses:
        "200":
          description: The plant, which has no variables if the rig has no plant
          content: {application/json: {schema: {$ref: "#/components/schemas/Plant"}}}
        default: *error
  /api/plant/{variable}:
    parameters: [{name: variable, in: path, required: true, schema: {type: string}}]
    get:
      operationId: getVariable
      summary: Read one of the plant's variables
      responses:
        "200":
          description: The variable
          content: {application/json: {schema: {$ref: "#/components/schemas/Variable"}}}
        default: *error
    put:
      operationId: setVariable
      summary: Set a state, or give a variable that follows a signal another value or signal
      requestBody: *valueOrSignal
      responses: {"204": {description: A state is set. A signal counts from the plant's next step}, default: *error}
  /api/clock:
    get:
      operationId: getClock
      summary: Read the rig's time and speed
      responses: &clock
        "200":
          description: The clock
          content: {application/json: {schema: {$ref: "#/components/schemas/Clock"}}}
        default: *error
    put:
      operationId: setSpeed
      summary: Pause the rig's time, or change its speed
      requestBody:
        required: true
        content:
          application/json:
            example: {speed: 1}
            schema:
              type: object
              required: [speed]
              additionalProperties: false
              properties:
                speed: {type: number, minimum: 0, maximum: 100000, description: "0 pauses, and 1 is real time"}
      responses: *clock
  /api/clock/advance:
    post:
      operationId: advanceClock
      summary: Let some of the rig's time pass as fast as the machine can, and answer when it has
      requestBody:
        required: true
        content:
          application/json:
            example: {seconds: 60}
            schema:
              type: object
              required: [seconds]
              additionalProperties: false
              properties:
                seconds: {type: number, minimum: 0, maximum: 31622400}
      responses: *clock
  /api/reset:
    post:
      operationId: resetRig
      summary: Put the rig back as this process started it
      responses: *clock
  /api/live:
    post:
      operationId: streamChanges
      summary: Follow what changes among some topics, ten times a second
      requestBody:
        required: true
        content:
          application/json:
            example: {watch: [{kind: register, instrument: sge25, name: pressure}]}
            schema:
              type: object
              required: [watch]
              additionalProperties: false
              properties:
                watch: {type: array, maxItems: 400, items: {$ref: "#/components/schemas/Topic"}}
                client: {type: string, description: A new stream with the same text ends this one}
      responses:
        "200":
          description: >-
            One JSON object a line, whose keys are indexes into 'watch', and 'seconds'. A topic comes whole at first,
            and then as the fields that have changed. Arrays come whole. For traffic, each array holds the new entries
          content: {application/x-ndjson: {schema: {type: string}}}
        default: *error
  /api/openapi.json:
    get:
      operationId: getDescription
      summary: This description
      responses:
        "200": {description: OpenAPI 3.1, content: {application/json: {schema: {type: object}}}}
        default: *error
  /metrics:
    get:
      operationId: getMetrics
      summary: Metrics for Prometheus
      responses:
        "200": {description: Prometheus's text format, content: {text/plain: {schema: {type: string}}}}
        default: *error

components:
  securitySchemes:
    token: {type: http, scheme: bearer, description: Needed if pitot was given a token}

  parameters:
    name: {name: name, in: path, required: true, description: An instrument's name, schema: {type: string}}
    input: {name: input, in: path, required: true, schema: {type: string}}
    table: {name: table, in: query, description: Only the table with this title; or holding or input or coil or discrete, schema: {type: string}}
    bus: {name: bus, in: query, description: A bus's name; the default is the first bus, schema: {type: string}}
    after: {name: after, in: query, description: The id of the last entry seen, schema: {type: integer, minimum: 0}}
    address: {name: address, in: query, description: Only this address, schema: {type: integer, minimum: 0, maximum: 255}}
    function: {name: function, in: query, description: Only this function, schema: {type: integer, minimum: 0, maximum: 255}}
    writes: {name: writes, in: query, description: Only writes, schema: {type: boolean, enum: [true]}}
    faulted: {name: faulted, in: query, description: Only faulted exchanges, schema: {type: boolean, enum: [true]}}

  responses:
    Input:
      description: The input
      content: {application/json: {schema: {$ref: "#/components/schemas/Input"}}}
    Error:
      description: >-
        400 bad JSON or a bad value, 401 no token, 403 a foreign Host or Origin, 404 no such thing, 405 no such method,
        409 refused, 413 too large, 503 busy or stopping, 504 begun but not finished, 507 not stored
      content: {application/json: {schema: {type: object, properties: {error: {type: string}}}}}

  schemas:
    Summary:
      type: object
      properties: &summary
        name: {type: string}
        model: {type: string}
        title: {type: string}
        bus: {type: string}
        address: {type: integer}
        line: {type: string, examples: [9600-8E1]}
        protocol: {type: string, enum: [modbus, hart]}
        hint: {type: [string, "null"], description: "What the model has to tell a person now, such as how to start it"}
        process: {description: The first input, oneOf: [{$ref: "#/components/schemas/Input"}, {type: "null"}]}
    Instrument:
      type: object
      properties:
        <<: *summary
        trims: {type: array, items: {type: string}, description: "The trims that differ from the factory's, as in zero=0.5 kPa"}
        reading:
          description: The register that has the first input's name, else the name 'value', else one that measures it
          oneOf: [{$ref: "#/components/schemas/Register"}, {type: "null"}]
        inputs: {type: array, items: {$ref: "#/components/schemas/Input"}}
        outputs: {type: array, items: {$ref: "#/components/schemas/Output"}}
        display: {$ref: "#/components/schemas/Display"}
        keys: {type: array, items: {$ref: "#/components/schemas/Key"}}
    Input:
      type: object
      properties:
        name: {type: string}
        value: {type: [number, "null"], description: Null while its sensor has failed}
        unit: {type: string}
        signal: {type: [string, "null"], description: The text that it was last set to}
        sensorError: {type: [string, "null"], description: "What its sensor adds to the value", examples: ["offset=0.5,gain=1%"]}
        usualMin: {type: number, description: "With usualMax, the range that its sensor is made for"}
        usualMax: {type: number}
        contact: {type: boolean}
        settable: {type: boolean, description: False if it is bound}
        boundTo: {type: [string, "null"], examples: [hardware, the plant, MQTT]}
        meaning: {type: string}
    Output:
      type: object
      properties:
        name: {type: string}
        kind: {type: string, enum: [analog, digital, pulse]}
        value: {type: [number, "null"]}
        unit: {type: string}
        pulses: {type: [integer, "null"], description: How many a pulse output has given}
        meaning: {type: string}
    Display:
      type: object
      properties:
        columns: {type: integer}
        rows: {type: array, items: {type: string}}
    Key:
      type: object
      properties:
        name: {type: string}
        down: {type: boolean, description: Whether the API holds it down}
    Action:
      type: object
      properties:
        name: {type: string}
        meaning: {type: string}
        parameters:
          type: array
          items:
            type: object
            properties:
              name: {type: string}
              fallback: {type: [string, "null"], description: Null if it must be given}
              meaning: {type: string}
    RegisterPage:
      type: object
      properties:
        tables: {type: array, items: {type: string}}
        mainTable: {type: [string, "null"], description: The one to show first}
        total: {type: integer, description: How many match}
        offset: {type: integer}
        registers: {type: array, items: {$ref: "#/components/schemas/Register"}}
    Register:
      type: object
      properties:
        table: {type: string}
        address: {type: integer, description: On the wire}
        number: {type: [integer, "null"], description: "The manual's, if it goes by numbers"}
        modicon: {type: [string, "null"], description: Null in a table of the maker's own, examples: ["40003"]}
        name: {type: string}
        value: {type: [number, string, "null"], description: "The text, as a number if it is one"}
        text: {type: string}
        unit: {type: string}
        display:
          type: [object, "null"]
          description: The quantity that the value stands for, where it counts steps or its unit is a setting
          properties:
            value: {type: [number, "null"]}
            text: {type: string, examples: ["108.0"]}
            unit: {type: string, examples: [kPa]}
        type: {type: string}
        readable: {type: boolean, description: Whether a master may read it}
        writable: {type: boolean, description: Whether a master may write it}
        settable: {type: boolean, description: Whether PUT can set it}
        input: {type: [string, "null"], description: The input that it measures}
        note: {type: string}
        error: {type: [string, "null"], description: Why a master cannot read it now}
    Plant:
      type: object
      properties:
        seconds: {type: [number, "null"], description: Its time at the latest step}
        stepSeconds: {type: [number, "null"]}
        variables: {type: array, items: {$ref: "#/components/schemas/Variable"}}
    Variable:
      type: object
      properties:
        name: {type: string}
        kind:
          type: string
          description: A sensor's or an MQTT topic's is measured, and an FMU's is computed. Only a signal can be set
          enum: [state, computed, measured, signal, constant]
        value: {type: [number, "null"], description: Null while it is NaN or infinite}
    Topic:
      type: object
      required: [kind]
      properties:
        kind: {type: string, enum: [instrument, display, outputs, input, register, trims, calibration, variable, bus, faults, traffic, clock]}
        instrument: {type: string, description: For the first seven kinds}
        name: {type: string, description: "Of the input, register or variable"}
        table: {type: string, description: Of the register}
        bus: {type: string, description: "For bus, faults and traffic; the default is the first bus"}
        after: {type: integer, description: The id of the last traffic entry seen}
        address: {type: integer, description: "This and the next three filter traffic, as for /api/traffic"}
        function: {type: integer}
        writes: {type: boolean, enum: [true]}
        faulted: {type: boolean, enum: [true]}
    Clock:
      type: object
      required: [seconds, speed]
      additionalProperties: false
      properties:
        seconds: {type: number, description: The rig's time since the start or the last reset}
        speed: {type: number}
        reachedSpeed: {type: number, description: Only while the machine cannot keep the speed}
        deaf:
          type: array
          items: {type: string}
          description: Only while the clock is paused and some instruments do not listen. It names them
    Fault:
      type: object
      required: [kind]
      additionalProperties: false
      properties:
        kind:
          type: string
          enum: [power-cycle, no-reply, exception, wrong-address, late, bad-crc, cut, gap, noise, sensor, adc, memory,
                 oscillator, refuse, disconnect, wrong-transaction, offline, power-off]
        instrument: {type: string, description: An instrument or a model; the default is all on the bus}
        function: {type: integer, minimum: 1, maximum: 127}
        register: {type: [string, integer], description: The only addresses that it applies to, examples: [2, 100..120]}
        count: {type: integer, minimum: 1}
        afterSeconds: {type: number, minimum: 0}
        forSeconds: {type: number, minimum: 0}
        probability: {type: number, minimum: 0, maximum: 1}
        seed: {type: integer}
        delaySeconds: {type: number, minimum: 0, maximum: 60}
        bytes: {type: integer, minimum: 1, maximum: 255}
        code: {type: integer, minimum: 1, maximum: 255}
        address: {type: integer, minimum: 0, maximum: 255}
    ActiveFault:
      type: object
      properties:
        id: {type: integer, description: Unique on its bus}
        bus: {type: string}
        text: {type: string}
        strikes: {type: integer, description: How many requests it has applied to}
        hint: {type: [string, "null"], description: "Why it may never show on this bus, and what to do"}
        fault: {$ref: "#/components/schemas/Fault"}
    Bus:
      type: object
      properties:
        name: {type: string}
        places: {type: array, items: {type: string}, description: Where masters reach it}
        started: {type: string, format: date-time, description: When pitot started}
        seconds: {type: [number, "null"], description: Its time; null in the live stream}
        frames: {type: integer}
        replies: {type: integer}
        exceptions: {type: integer}
        unanswered: {type: integer}
        errors: {type: integer, description: Receptions that made no frame}
        lineErrors: {type: integer, description: "Those of the errors that were parity, framing, break or overrun"}
        edgeFallbacks: {type: integer, description: Frames timed by rx-latency although edge timing is on}
    Traffic:
      type: object
      properties:
        entries: {type: array, items: {$ref: "#/components/schemas/TrafficEntry"}}
        missed: {type: integer, description: "How many have been written over; with a filter, at most so many"}
        last: {type: integer, description: The next request's 'after'}
    TrafficEntry:
      type: object
      properties:
        id: {type: integer}
        seconds: {type: number, description: The bus's time at the request's end}
        address: {type: [integer, "null"], description: Null unless it is a Modbus frame}
        instrument: {type: [string, "null"]}
        function: {type: [integer, "null"], description: Null unless it is a Modbus frame}
        table: &tableKind
          type: [string, "null"]
          description: "Null, as are start and count, unless a standard function reads or writes a table"
          enum: [coil, discrete, input, holding, null]
        start: {type: [integer, "null"], description: "The first address, as on the wire"}
        count: {type: [integer, "null"], description: Of registers or bits}
        values:
          type: [array, "null"]
          description: "The 16-bit words or bits that a write carries, or that the instrument's own reply to a read does"
          items: {type: integer}
        request: {type: string, description: In hexadecimal}
        asks: {type: string}
        reply: {type: [string, "null"], description: "As the instrument gave it, before faults"}
        says: {type: string, description: "What the reply means, or why there is none"}
        turnaroundMillis: {type: [number, "null"]}
        outcome: {type: string, enum: [reply, exception, silence, error]}
        faulted: {type: boolean, description: "Whether a fault dropped, changed, delayed or prevented the reply"}
        faults: {type: array, items: {type: string}, description: The faults that applied}
        sent: {type: [string, "null"], description: "What went out, after faults; null if nothing did"}
        sentSays: {type: string, description: "What that means, or why nothing went out"}
        sentAfterMillis: {type: [number, "null"], description: "The turnaround, with the delay that faults added"}
        edges:
          type: [string, "null"]
          description: How the line's edges matched the request; null without edge timing
          enum: [matched, no-edges, lost, mismatch, too-fast, null]
    Polls:
      type: object
      properties:
        requests: {type: array, maxItems: 2048, items: {$ref: "#/components/schemas/Poll"}}
        unlisted: {type: integer, description: The requests that are not listed because the list was full}
        retries: {type: integer, description: In all}
        violations: {type: array, items: {$ref: "#/components/schemas/Violation"}}
    Poll:
      type: object
      properties:
        request:
          type: object
          properties:
            via: {type: string, enum: [serial, tcp]}
            address: {type: integer}
            function: {type: integer}
            table: *tableKind
            start: {type: [integer, "null"]}
            count: {type: [integer, "null"], description: Of registers or bits}
            data: {type: [string, "null"], description: "With no table: the data if up to 4 bytes, or its first byte"}
        count: {type: integer, description: "How often it came, retries included"}
        retries: {type: integer}
        leastIntervalSeconds: {type: [number, "null"], description: Null until it has come twice}
        meanIntervalSeconds: {type: [number, "null"]}
        greatestIntervalSeconds: {type: [number, "null"]}
    Violation:
      type: object
      properties:
        kind: {type: string, enum: [too-early, while-reply-due, gap-in-frame, damaged-frame, modbus-ascii,
                                    broadcast-read, bad-count]}
        meaning: {type: string}
        count: {type: integer}
        lastSeconds: {type: number, description: The bus's time when it last happened}
        lastRequest: {type: string, description: "The bytes that broke the rule, or the request whose reply was due"}
