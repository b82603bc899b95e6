# The receivers that select ports, in menu order, after `combining`. Each NAME is a file NAME.c that defines
# fas_receiver_NAME. The number is the colour, dash and marker of its curves; combining has 3.
selecting_receivers = {
  'estimated': 0,
  'outdated': 1,
  'predicted': 2,
}

receiver_sources = files('receiver.c', 'combining.c')
receiver_rows = []
foreach name, pen : selecting_receivers
  receiver_sources += files(name + '.c')
  receiver_rows += 'ROW (@0@, @1@)'.format(name, pen)
endforeach
configure_file(input: 'receiver-list.h.in', output: 'receiver-list.h',
  configuration: {'ROWS': ' '.join(receiver_rows)})
