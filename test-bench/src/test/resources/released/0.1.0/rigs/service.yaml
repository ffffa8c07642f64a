# The rig that pitot.service runs. As shipped, it is a simulated probe on the virtual port /var/lib/pitot/ttyPITOT.
# After a change:  pitot check /etc/pitot/rig.yaml && sudo systemctl restart pitot
# The reference and more examples are in /usr/share/doc/pitot.

# chips:
#   adc: {type: ads1115}

buses:
  - name: rs485
    # board: waveshare-rs485-can      # "pitot boards" lists them
    instruments:
      - model: sge25
        address: 1
        inputs:
          pressure: 3.5kPa
          # pressure: {chip: adc, channel: 0, from: 0.33..3V, to: 0..100kPa}
