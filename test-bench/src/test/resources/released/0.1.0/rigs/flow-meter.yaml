# A flowmeter with its display, key, contact and outputs.
# config.txt needs the overlay pwm-2chan.
chips:
  adc: {type: ads1115}
  dac: {type: mcp4725}
  lcd: {type: hd44780, rows: 4, columns: 20}

buses:
  - board: abelectronics-rs485
    instruments:
      - model: pem500
        address: 1
        display: lcd
        keys:
          dose: {gpio: 5}
        inputs:
          flow: {chip: adc, channel: 0, from: 0..3.3V, to: 0..50m3/h}
          binary-input: {gpio: 6}
        outputs:
          loop: {chip: dac, from: 4..20mA, to: 0.5..2.5V}
          pulse: {pwm: 12}
          output-1: {gpio: 22}
          output-2: {gpio: 23}
