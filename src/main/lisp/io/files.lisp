;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: file-names -*-
;;; Opening, closing, renaming and deleting files (section 21.9). A file stream is a host
;;; stream whose closure also holds what must still be known after it is closed.

(si:public open close with-open-file with-open-stream renamef deletef probef)

(defvar *open-files* nil "The file streams that have not been closed.")

;;; The variables of a file stream's closure, after its number.
(defvar *file-stream*)
(defvar *file-pathname*)
(defvar *file-name*)                    ;As the host spells it.
(defvar *file-direction*)               ;:IN, :OUT or :PROBE.
(defvar *file-byte-size*)               ;Nil for text.
(defvar *file-properties*)              ;Headed by the true name; nil until an output file exists.
(defvar *file-doomed-p*)                ;Delete it on closing.
(defvar *file-buffer*)                  ;The pointers at the start and end of the last :GET-INPUT-BUFFER.

(defmacro file-operation (form error-p)
  "The value of a call to a file primitive. If the host refuses, an error or else its message."
  `(multiple-value-bind (result message condition) ,form
     (cond (result)
           (,error-p (ferror condition "~A" message))
           (t message))))

(defmacro with-file-result ((variable form) &body body)
  "Goes on with the value of a call to a file primitive, or else passes on its refusal."
  `(multiple-value-bind (,variable message condition) ,form
     (if ,variable (progn ,@body) (values nil message condition))))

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

(defun rename-host-file (name new-pathname pending-p)
  "Returns a list of the new host name."
  (with-file-result (new-name (fs:find-host-name new-pathname ':out))
    (with-file-result (done (or pending-p (%rename-file name new-name)))
      (list new-name))))

(defun file-stream-rename (new-name error-p)
  (let* ((pathname (fs:file-pathname new-name *file-pathname*))
         (result (file-operation (rename-host-file *file-name* pathname (file-stream-pending-p)) error-p)))
    (cond ((stringp result) result)
          (t (setq *file-pathname* pathname
                   *file-name* (car result)
                   *file-properties* (and *file-properties* (%file-properties *file-name*)))
             t))))

(defun file-stream-length ()
  (cond ((null *file-properties*) (host-stream ':read-pointer))
        ((> (or *file-byte-size* 8) 8) (// (1+ (get *file-properties* ':length-in-bytes)) 2))
        (t (get *file-properties* ':length-in-bytes))))

(defun file-stream-date ()
  (if *file-properties* (get *file-properties* ':creation-date) (%file-clock)))

(defun file-stream-input-buffer (eof)
  (let ((buffer (%peek-file *host-stream-number*))
        (start (host-stream ':read-pointer)))
    (setq *file-buffer* (cons start (+ start (string-length buffer))))
    (if (zerop (string-length buffer)) (host-stream ':tyi eof) (values buffer 0 (string-length buffer)))))

(defun file-stream-advance (index)
  (when *file-buffer*
    (dotimes (i (- (if index (+ (car *file-buffer*) index) (cdr *file-buffer*)) (host-stream ':read-pointer)))
      (host-stream ':tyi))))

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
    (:pathname *file-pathname*)
    (:truename (fs:true-pathname *file-pathname* *file-name* (car *file-properties*)))
    (:characters (null *file-byte-size*))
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
    (:advance-input-buffer (file-stream-advance (car arguments)))
    (:which-operations (file-stream-operations))
    ((:operation-handled-p :send-if-handles)
     (stream-default-handler *file-stream* operation (car arguments) (cdr arguments)))
    (otherwise (if (eq operation (keyword-named operation))
                   (lexpr-funcall #'host-stream operation arguments)
                 (lexpr-funcall #'file-stream (keyword-named operation) arguments)))))

(defun make-file-stream (number pathname name direction byte-size)
  (let ((*host-stream-number* number)
        (*file-stream* nil)
        (*file-pathname* pathname)
        (*file-name* name)
        (*file-direction* direction)
        (*file-byte-size* byte-size)
        (*file-properties* (and (neq direction ':out) (%file-properties name)))
        (*file-doomed-p* nil)
        (*file-buffer* nil))
    (setq *file-stream*
          (closure '(*host-stream-number* *file-stream* *file-pathname* *file-name* *file-direction*
                     *file-byte-size* *file-properties* *file-doomed-p* *file-buffer*)
                   'file-stream))
    (or (eq direction ':probe) (push *file-stream* *open-files*))
    *file-stream*))

(defun open-settings (options)
  "Turns the manual's option symbols into the later edition's keywords and values, with the last one first."
  (do ((rest (if (and options (atom options)) (list options) options) (cdr rest))
       (settings nil))
      ((null rest)
       (when (and (option-value settings ':byte-size nil) (option-value settings ':characters t))
         (ferror nil "The option :BYTE-SIZE needs :FIXNUM as well"))
       settings)
    (setq settings
          (append (selectq (and (symbolp (car rest)) (keyword-named (car rest)))
                    ((:in :read) '(:direction :input))
                    ((:out :write :print) '(:direction :output))
                    (:append '(:direction :output :if-exists :append :if-does-not-exist :create))
                    (:probe '(:direction :probe :characters nil :error nil :if-does-not-exist :error))
                    (:fixnum '(:characters nil))
                    (:ascii '(:characters t))
                    (:raw '(:raw t))
                    (:byte-size (pop rest)
                                (list ':byte-size
                                      (or (car rest) (ferror nil "The option :BYTE-SIZE has no number after it"))))
                    (:noerror '(:error nil))
                    ((:single :block :super-image :deleted :temporary) nil)
                    (otherwise (ferror nil "~S is not an option for opening a file" (car rest))))
                  settings))))

(defun open-setting (settings name default choices)
  (let ((value (option-value settings name default)))
    (cond ((null value) nil)
          ((and (symbolp value) (car (memq (keyword-named value) choices))))
          (t (ferror nil "The option ~S is ~S, and not one of ~{~S~^, ~}" name value choices)))))

(defun open-direction (settings)
  (selectq (open-setting settings ':direction ':input '(:input :in :output :out :probe nil))
    ((:input :in) ':in)
    ((:output :out) ':out)
    (otherwise ':probe)))

(defun open-byte-size (settings)
  "Nil for text."
  (let ((size (option-value settings ':byte-size ':default))
        (element (option-value settings ':element-type 'character)))
    (cond ((and (listp element) (name-is (car element) 'unsigned-byte)) (cadr element))
          ((name-is element 'unsigned-byte) 8)
          ((not (or (name-is element 'character) (name-is element 'string-char) (name-is element 'default)))
           (ferror nil "The element type ~S is neither characters nor unsigned bytes" element))
          ((not (option-value settings ':characters t)) (if (or (null size) (name-is size 'default)) 16 size))
          ((option-value settings ':raw nil) 8))))

(defun open-host-file (name direction settings)
  "Answers as a file primitive does. With no message, OPEN is to return nil."
  (let* ((if-exists (open-setting settings ':if-exists ':supersede
                                  '(:supersede :new-version :truncate :rename-and-delete :append :error nil)))
         (if-missing (open-setting settings ':if-does-not-exist
                                   (cond ((eq direction ':probe) nil)
                                         ((or (eq direction ':in) (eq if-exists ':append)) ':error)
                                         (t ':create))
                                   '(:error :create nil))))
    (multiple-value-bind (properties message condition) (%file-properties name)
      (cond ((and (not properties) (not if-missing)) nil)
            ((and (not properties) (neq direction ':in) (eq if-missing ':error)) (values nil message condition))
            ((and (not properties) (neq direction ':out) (eq if-missing ':create))
             (close (open-file (host-name-to-pathname name) ':out))
             (open-host-file name direction (list* ':if-does-not-exist ':error settings)))
            ((eq direction ':probe) (%closed-stream-number))
            ((eq direction ':in) (%open-file name nil (open-byte-size settings)))
            ((or (not properties) (not (memq if-exists '(:error nil))))
             (%open-file name (if (and properties (eq if-exists ':append)) ':append t) (open-byte-size settings)))
            (if-exists (values nil (format nil "The file ~A already exists" name) ':file-already-exists))))))

(defun open-pathname (pathname settings)
  (let* ((direction (open-direction settings))
         (new-p (and (eq direction ':out) (not (name-is (option-value settings ':if-exists t) ':append)))))
    (with-file-result (name (fs:find-host-name pathname (if new-p ':out (if (eq direction ':out) ':change ':in))))
      (with-file-result (number (open-host-file name direction settings))
        (setq fs:last-file-opened pathname)
        (make-file-stream number pathname name direction (open-byte-size settings))))))

(defun open (pathname &rest options)
  "A stream to or from a file. Give one option or list, such as (:OUT :FIXNUM :NOERROR), or keywords such as :DIRECTION."
  (let ((settings (if (cdr options) options (open-settings (car options)))))
    (check-option-list settings '(:direction :characters :byte-size :element-type :error :if-exists :if-does-not-exist
                                  :raw :super-image :deleted :temporary :preserve-dates :estimated-size))
    (do () (nil)
      (multiple-value-bind (stream message condition) (open-pathname (fs:file-pathname pathname) settings)
        (cond ((or stream (not message)) (return stream))
              ((not (option-value settings ':error t)) (return message))
              (t (setq pathname (cerror t nil condition "~A" message))))))))

(defun close (stream &optional abort-p)
  "Closes a stream. With a second argument, a file being written is discarded."
  (if abort-p (funcall stream ':close ':abort) (funcall stream ':close)))

(defun close-if-stream (stream abort-p)
  (and stream (not (stringp stream)) (close stream abort-p)))

(defmacro with-open-stream ((variable form) &body body)
  "Evaluates a body with a variable bound to a stream, and closes it, with :ABORT after an abnormal exit."
  (let ((stream (gensym)) (abort-p (gensym)) (values (gensym)))
    `(let ((,stream ,form) (,abort-p t))
       (unwind-protect
           (let ((,values (multiple-value-list (let ((,variable ,stream)) ,@body))))
             (setq ,abort-p nil)
             (values-list ,values))
         (close-if-stream ,stream ,abort-p)))))

(defmacro with-open-file ((variable pathname &rest options) &body body)
  "Evaluates a body with a file open, and closes it. A file being written is discarded after an abnormal exit."
  `(with-open-stream (,variable (open-file ,pathname ,@options)) ,@body))

(fset 'open-file #'open)

(defun fs:close-all-files ()
  "Closes every file that is open."
  (dolist (stream (append *open-files* nil))
    (close stream)))

(defun renamef (file new-name &optional (error-p t))
  "Renames a file, given by its name or by a stream. Returns t, or if ERROR-P is nil perhaps a message."
  (if (closurep file)
      (funcall file ':rename new-name error-p)
    (let ((old (fs:file-pathname file)))
      (file-operation (with-file-result (name (fs:find-host-name old ':change))
                        (with-file-result (done (rename-host-file name (fs:file-pathname new-name old) nil))
                          t))
                      error-p))))

(defun deletef (file &optional (error-p t))
  "Deletes a file, given by its name or by a stream. Returns t, or if ERROR-P is nil perhaps a message."
  (if (closurep file)
      (funcall file ':delete error-p)
    (file-operation (with-file-result (name (fs:find-host-name (fs:file-pathname file) ':change))
                      (%delete-file name))
                    error-p)))

(defun find-file-properties (pathname)
  (with-file-result (name (fs:find-host-name pathname ':in))
    (with-file-result (properties (%file-properties name))
      (cons (fs:true-pathname pathname name (car properties)) (cdr properties)))))

(defun probef (pathname)
  "The true name of a file, or nil if there is none."
  (car (find-file-properties (fs:file-pathname pathname))))
