# A level probe with a real sensor, on a Waveshare RS485 CAN HAT. docs/raspberry-pi.md has its wiring.
chips:
  adc: {type: ads1115, address: 0x48}

buses:
  - board: waveshare-rs485-can
    instruments:
      - model: sge25
        name: tank
        address: 1
        options: {range: 0..100kPa}
        inputs:
          # A sensor of 0.5 to 4.5 V, behind a divider that passes two thirds.
          pressure: {chip: adc, channel: 0, from: 0.333..3V, to: 0..100kPa, valid: 0.15..3.2V}
          cpu-temperature: {thermal: cpu-thermal}
