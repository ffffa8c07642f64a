# The keys that the examples leave out.
state: kept
http: 8485
http-token-file: token
chips:
  adc: {type: ads1115, bus: 0, address: 0x49, range: 2.048}
  rtd: {type: max31865, bus: 1, chip-select: 1, element: pt100, reference: 430, wires: 4, mains: 60}
buses:
  - name: field
    port: /dev/ttyAMA1
    line: 19200-8N2
    reply: earliest
    rx-latency: 25ms
    direction: gpio22
    direction-active: low
    direction-lead: 100us
    direction-lag: 200us
    echo: on
    instruments:
      - model: apc2000
        address: 9
        options: &range {range: 0..20}
        inputs:
          pressure: {chip: adc, channel: 0-1, from: 0..2V, to: 0..20kPa}
          temperature: {chip: rtd}
        keys:
          up: {gpio: 23, active: high}
  - Name: desk
    virtual: ttyDESK
    strict-line: on
    tcp: 5020
    rtu-tcp: 127.0.0.1:5021
    capture: desk.pcap
    faults:
      - "late,delay=800ms,function=3,count=5"
      - "sge25-2:no-reply,probability=10%,seed=7,after=1min,for=10s"
    instruments:
      - model: sge25
        address: 1-2
        options: *range
        inputs:
          pressure: ramp,0..20,over=1min
          temperature: {ds18b20: 28-0316a279f6ff, gpio: 26}
      - model: ../maps/tank.csv
        address: 3
        inputs: {level: "step,1..4,after=5s"}
  - port: /dev/ttyAMA2
    direction: rts
    direction-active: high
    instruments:
      - model: edt101
