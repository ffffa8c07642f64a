# A transmitter with a Pt1000, a current loop and its settings in an EEPROM chip, on a Seeed shield.
chips:
  adc: {type: mcp3008, chip-select: 0, reference: 3.3V}
  rtd: {type: max31865, chip-select: 1, element: pt1000, wires: 3}
  dac: {type: mcp4725, address: 0x60, reference: 3.3V}
  memory: {type: 24c256, address: 0x50}

buses:
  - board: seeed-rs485
    direction-lead: 50us
    priority: 40
    instruments:
      - model: sge25
        name: boiler
        address: 5
        store: memory
        inputs:
          # A 4-20 mA sensor across 150 ohms.
          pressure: {chip: adc, channel: 0, from: 0.6..3V, to: 0..100kPa, valid: 0.5..3.2V}
          temperature: {chip: rtd}
          cpu-temperature: {thermal: cpu-thermal}
        outputs:
          loop: {chip: dac, from: 4..20mA, to: 0.5..2.5V}
