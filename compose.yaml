services:
  reprise:
    build: .
    restart: unless-stopped
    init: true
    # Settings come from here. It must exist, even if it is empty.
    env_file: .env
    environment:
      HOST: 0.0.0.0
      PORT: 3000
      DATA_DIR: /data
    # For this machine's proxy alone. Docker's open ports pass by the firewall.
    ports:
      - 127.0.0.1:3000:3000
    volumes:
      - data:/data
    read_only: true
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
    logging:
      driver: local

volumes:
  data:
