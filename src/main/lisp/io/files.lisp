;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: control setf -*-
;;; Opening, closing, renaming and deleting files (section 21.9). A file stream is a host
;;; stream whose closure also holds what must still be known after it is closed.

(si:public open close with-open-file renamef deletef probef)

(defvar *open-files* nil "The file streams that have not been closed.")

;;; The variables of a file stream's closure, after its number.
(defvar *file-stream*)
(defvar *file-name*)                    ;As the host spells it.
(defvar *file-direction*)               ;:IN, :OUT or :PROBE.
(defvar *file-byte-size*)               ;Nil for text.
(defvar *file-properties*)              ;Headed by the true name; nil until an output file exists.
(defvar *file-doomed-p*)                ;Delete it on closing.
(defvar *file-buffer*)                  ;What :GET-INPUT-BUFFER last returned.

(defmacro file-operation (form error-p)
  "The value of a call to a file primitive. If the host refuses, an error or else its message."
  `(multiple-value-bind (result message condition) ,form
     (cond (result)
           (,error-p (ferror condition "~A" message))
           (t message))))

(defun file-stream-close (abort-p)
  (let ((open-p (%file-open-p *host-stream-number*)))
    (unwind-protect
        (cond ((not open-p))
              ((eq *file-direction* ':in)
               (if *file-doomed-p* (file-operation (%delete-file *file-name*) t)))
              ((not (or abort-p *file-doomed-p*))
               (file-operation (%commit-file *host-stream-number* *file-name*) t)
               (setq *file-properties* (%file-properties *file-name*))))
      (setq *open-files* (delq *file-stream* *open-files*))
      (host-stream ':close))
    nil))

(defun file-stream-pending-p ()
  "True while an output file has yet to take its name."
  (and (eq *file-direction* ':out) (%file-open-p *host-stream-number*)))

(defun file-stream-rename (new-name error-p)
  (let* ((name (host-file-name new-name))
         (result (or (file-stream-pending-p) (file-operation (%rename-file *file-name* name) error-p))))
    (when (eq result t)
      (setq *file-name* name)
      (if *file-properties* (setq *file-properties* (%file-properties name))))
    result))

(defun file-stream-length ()
  (cond ((null *file-properties*) (host-stream ':read-pointer))
        ((> (or *file-byte-size* 8) 8) (// (1+ (get *file-properties* ':length-in-bytes)) 2))
        (t (get *file-properties* ':length-in-bytes))))

(defun file-stream-date ()
  (if *file-properties* (get *file-properties* ':creation-date) (%file-clock)))

(defun file-stream-input-buffer (eof)
  "The buffer holds the next byte alone, which stays unread until the buffer is advanced."
  (let ((byte (host-stream ':tyi eof)))
    (when byte
      (host-stream ':untyi byte)
      (or *file-buffer* (setq *file-buffer* (make-array 1 ':type (if *file-byte-size* 'art-16b 'art-fat-string))))
      (aset byte *file-buffer* 0)
      (values *file-buffer* 0 1))))

(defun file-stream-operations ()
  (append (let ((operations (host-stream ':which-operations)))
            ;; Bytes have no lines.
            (if *file-byte-size* (delq ':line-in (delq ':line-out operations)) operations))
          (and (eq *file-direction* ':in) '(:set-pointer :rewind :get-input-buffer :advance-input-buffer))
          (and *file-byte-size* '(:set-byte-size))
          '(:pathname :truename :qfaslp :length :creation-date :info :delete :rename :read-pointer)))

(defun file-stream (operation &rest arguments)
  (selectq operation
    ((:tyi :tyo) (lexpr-funcall #'host-stream operation arguments))
    (:close (file-stream-close (name-is (car arguments) ':abort)))
    (:pathname (host-name-to-pathname *file-name*))
    (:truename (host-name-to-pathname (or (car *file-properties*) *file-name*)))
    (:qfaslp (and *file-properties* (qfasl-file-p (car *file-properties*))))
    (:length (file-stream-length))
    (:creation-date (file-stream-date))
    (:info (format nil "~D ~D" (file-stream-date) (file-stream-length)))
    (:set-byte-size (%set-byte-size *host-stream-number* (car arguments))
                    (setq *file-byte-size* (car arguments)))
    (:delete (if (%file-open-p *host-stream-number*)
                 (setq *file-doomed-p* t)
               (file-operation (%delete-file *file-name*) (if arguments (car arguments) t))))
    (:rename (file-stream-rename (car arguments) (if (cdr arguments) (cadr arguments) t)))
    (:rewind (host-stream ':set-pointer 0))
    (:get-input-buffer (file-stream-input-buffer (car arguments)))
    (:advance-input-buffer (or (eq (car arguments) 0) (host-stream ':tyi)) nil)
    (:which-operations (file-stream-operations))
    ((:operation-handled-p :send-if-handles)
     (stream-default-handler *file-stream* operation (car arguments) (cdr arguments)))
    (otherwise (if (eq operation (keyword-named operation))
                   (lexpr-funcall #'host-stream operation arguments)
                 (lexpr-funcall #'file-stream (keyword-named operation) arguments)))))

(defun make-file-stream (number name direction byte-size)
  (let ((*host-stream-number* number)
        (*file-stream* nil)
        (*file-name* name)
        (*file-direction* direction)
        (*file-byte-size* byte-size)
        (*file-properties* (and (neq direction ':out) (%file-properties name)))
        (*file-doomed-p* nil)
        (*file-buffer* nil))
    (setq *file-stream*
          (closure '(*host-stream-number* *file-stream* *file-name* *file-direction* *file-byte-size*
                     *file-properties* *file-doomed-p* *file-buffer*)
                   'file-stream))
    (or (eq direction ':probe) (push *file-stream* *open-files*))
    *file-stream*))

(defun open-options (options)
  "Returns the direction, the byte size or nil for text, and whether a failure is an error."
  (do ((rest (if (and options (atom options)) (list options) options) (cdr rest))
       (direction ':in) (binary-p nil) (raw-p nil) (byte-size nil) (error-p t))
      ((null rest)
       (if (and byte-size (not binary-p)) (ferror nil "The option :BYTE-SIZE needs :FIXNUM as well"))
       (values direction (cond (binary-p (or byte-size 16)) (raw-p 8)) error-p))
    (selectq (and (symbolp (car rest)) (keyword-named (car rest)))
      ((:in :read) (setq direction ':in))
      ((:out :write :print) (setq direction ':out))
      (:probe (setq direction ':probe binary-p t error-p nil))
      (:fixnum (setq binary-p t))
      (:ascii (setq binary-p nil))
      (:raw (setq raw-p t))
      (:byte-size (setq rest (cdr rest)
                        byte-size (or (car rest) (ferror nil "The option :BYTE-SIZE has no number after it"))))
      (:noerror (setq error-p nil))
      ((:single :block :super-image :deleted :temporary))
      (otherwise (ferror nil "~S is not an option for opening a file" (car rest))))))

(defun open-host-file (name direction byte-size)
  (if (neq direction ':probe)
      (%open-file name (eq direction ':out) byte-size)
    (multiple-value-bind (properties message condition) (%file-properties name)
      (values (and properties (%closed-stream-number)) message condition))))

(defun open (pathname &optional options)
  "A stream to or from a file. Options include :IN, :OUT, :FIXNUM, :BYTE-SIZE n, :PROBE and :NOERROR."
  (multiple-value-bind (direction byte-size error-p) (open-options options)
    (do () (nil)
      (let ((name (host-file-name pathname)))
        (multiple-value-bind (number message condition) (open-host-file name direction byte-size)
          (cond (number (return (make-file-stream number name direction byte-size)))
                ((not error-p) (return message))
                (t (setq pathname (cerror t nil condition "~A" message)))))))))

(defun close (stream &optional abort-p)
  "Closes a stream. With a second argument, a file being written is discarded."
  (if abort-p (funcall stream ':close ':abort) (funcall stream ':close)))

(defun close-if-stream (stream abort-p)
  (or (stringp stream) (close stream abort-p)))

(defmacro with-open-file ((variable pathname &optional options) &body body)
  "Evaluates a body with a file open, and closes it. A file being written is discarded after an abnormal exit."
  (let ((stream (gensym)) (abort-p (gensym)) (values (gensym)))
    `(let ((,stream (open-file ,pathname ,options)) (,abort-p t))
       (unwind-protect
           (let ((,values (multiple-value-list (let ((,variable ,stream)) ,@body))))
             (setq ,abort-p nil)
             (values-list ,values))
         (close-if-stream ,stream ,abort-p)))))

(fset 'open-file #'open)

(defun fs:close-all-files ()
  "Closes every file that is open."
  (dolist (stream (append *open-files* nil))
    (close stream)))

(defun renamef (file new-name &optional (error-p t))
  "Renames a file, given by its name or by a stream. Returns t, or if ERROR-P is nil perhaps a message."
  (if (closurep file)
      (funcall file ':rename new-name error-p)
    (file-operation (%rename-file (host-file-name file) (host-file-name new-name)) error-p)))

(defun deletef (file &optional (error-p t))
  "Deletes a file, given by its name or by a stream. Returns t, or if ERROR-P is nil perhaps a message."
  (if (closurep file)
      (funcall file ':delete error-p)
    (file-operation (%delete-file (host-file-name file)) error-p)))

(defun probef (pathname)
  "The true name of a file, or nil if there is none."
  (let ((properties (%file-properties (host-file-name pathname))))
    (and properties (host-name-to-pathname (car properties)))))
