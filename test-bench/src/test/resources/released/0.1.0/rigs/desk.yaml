# Two virtual buses of simulated instruments. It needs no hardware:  pitot run examples/desk.yaml
# The ports are ttyPITOT-tanks and ttyPITOT-wells in the state folder.
buses:
  - name: tanks
    instruments:
      - model: sge25
        name: day-tank
        address: 1
        options: {range: 0..100kPa, damping: 0}
        inputs: {pressure: 3.5kPa, temperature: 18C}
      - model: sge25
        name: store-tank
        address: 2
        inputs: {pressure: 42kPa}

  - name: wells
    line: 19200-8N1
    reply: earliest
    instruments:
      - model: generic-pt
        name: well            # well-1 to well-10
        address: 1-10
        inputs: {pressure: 250cm}
