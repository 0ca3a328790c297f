bin_PROGRAMS += lbrare-channel
lbrare_channel_SOURCES = examples/channel/channel.c
lbrare_channel_LDADD = $(program_libs)
